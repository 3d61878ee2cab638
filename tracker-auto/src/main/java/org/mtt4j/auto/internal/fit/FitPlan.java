package org.mtt4j.auto.internal.fit;

import org.mtt4j.auto.internal.model.SensorKind;
import org.mtt4j.core.Scan;

/**
 * How much work a {@link FitRun} spends. All numbers are chosen.
 *
 * @param sample the most detections on which a model is refined
 * @param rounds the most rounds of {@link HardEm} that refine it
 * @param searched the detections that each pass of the search along the motion's numbers filters in such a round
 * @param searches the most steps of that search in a round
 * @param switchingPasses how often a round filters the tracks to count the switches between modes
 * @param linkedAnew a live sample of fewer detections is linked anew, and any other keeps the tracker's own links
 * @param growth the factor by which the detections grow from one live fit to the next; 0 offline
 */
public record FitPlan(
        int sample, int rounds, int searched, int searches, int switchingPasses, int linkedAnew, double growth) {
    /** For the starts, and for the bare points of a large scene whose tracks are clear. */
    public static final FitPlan OFFLINE = new FitPlan(6000, 1, 500, 3, 1, 0, 0);

    /** For any other scene. */
    static final FitPlan OFFLINE_THOROUGH = new FitPlan(6000, 5, 1200, 3, 1, 0, 0);

    /** For the bare points of one sensor. */
    static final FitPlan LIVE = new FitPlan(800, 1, 300, 2, 2, 0, 2);

    /** For several sensors, reports, boxes or amplitudes, whose model has many more numbers. */
    static final FitPlan LIVE_THOROUGH = new FitPlan(3000, 1, 600, 2, 3, 800, 1.3);

    /** Whether the scene goes on after the sample, and further fits will follow. */
    boolean live() {
        return growth > 0;
    }

    /** Whether a scan has boxes or amplitudes, and so adds many numbers to the model. */
    static boolean isRich(Scan scan) {
        return !SensorKind.of(scan.sensor().model()).isMetric()
                || (!scan.detections().isEmpty()
                        && scan.detections().get(0).amplitude().isPresent());
    }
}
