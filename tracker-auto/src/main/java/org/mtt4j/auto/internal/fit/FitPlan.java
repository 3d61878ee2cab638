package org.mtt4j.auto.internal.fit;

/**
 * How much work a {@link FitRun} spends. All numbers are chosen.
 *
 * @param startSample the detections on which fresh starts compete, for all sensors together
 * @param startRounds the most rounds of {@link HardEm} for each start
 * @param sample the detections on which a model is refined
 * @param rounds the most rounds that refine it
 * @param searched the detections that the search along the motion's numbers filters at each try of such a round
 * @param searchParts the steps into which that search is divided
 * @param switchingPasses how often such a round filters the tracks to count the switches between modes
 * @param live whether the scene goes on after the sample, and further fits will follow
 */
public record FitPlan(
        int startSample,
        int startRounds,
        int sample,
        int rounds,
        int searched,
        int searchParts,
        int switchingPasses,
        boolean live) {
    public static final FitPlan OFFLINE = new FitPlan(1200, 3, 6000, 5, 1200, 1, 1, false);

    /** Fresh starts get the whole sample, so that they compete with the present model as they are. */
    static final FitPlan LIVE = new FitPlan(Integer.MAX_VALUE, 2, 1200, 1, 600, 6, 4, true);
}
