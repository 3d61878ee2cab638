package org.mtt4j.auto.internal.fit;

import org.mtt4j.auto.internal.model.SensorKind;
import org.mtt4j.core.Scan;

/** How much work a {@link FitRun} spends. All numbers are chosen. */
public enum FitPlan {
    /** For the starts, and for the bare points of a large scene whose tracks are clear. */
    OFFLINE(6000, 1, 500, 3, 1, 0, 0),
    /** For any other scene. */
    OFFLINE_THOROUGH(6000, 5, 1200, 3, 1, 0, 0),
    /** For the bare points of one sensor. */
    LIVE(800, 1, 300, 2, 2, 0, 2),
    /** For several sensors, reports, boxes or amplitudes, whose model has many more numbers. */
    LIVE_THOROUGH(3000, 1, 600, 2, 3, 800, 1.3);

    /** The most detections on which a model is refined, and the most rounds of {@link HardEm} that refine it. */
    public final int sample;

    final int rounds;

    /** The detections that each pass of the search along the motion's numbers filters, and its most steps in a round. */
    final int searched;

    final int searches;

    /** How often a round filters the tracks to count the switches between modes. */
    final int switchingPasses;

    /** A live sample of fewer detections is linked anew, and any other keeps the tracker's own links. */
    final int linkedAnew;

    /** The factor by which the detections grow from one live fit to the next; 0 offline. */
    final double growth;

    FitPlan(int sample, int rounds, int searched, int searches, int switchingPasses, int linkedAnew, double growth) {
        this.sample = sample;
        this.rounds = rounds;
        this.searched = searched;
        this.searches = searches;
        this.switchingPasses = switchingPasses;
        this.linkedAnew = linkedAnew;
        this.growth = growth;
    }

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
