package org.mtt4j.assoc.trackers;

import org.mtt4j.core.internal.tracking.Forecast;

/**
 * The second Markov chain of Mušicki, Evans and Stanković, "Integrated probabilistic data association": a target may be
 * there and yet out of sight for a while.
 *
 * @param onset the chance per scan that a target goes out of sight
 * @param release that a hidden one comes back
 */
record Hiding(double onset, double release) {
    static final Hiding NEVER = new Hiding(0, 0);

    /** The chance that a target is there and in sight, before a scan's detections are weighed. */
    double inSight(Target<?> target, Forecast<?> forecast) {
        return forecast.survival() * (target.standing().existence() - flow(target, forecast));
    }

    /** The same for being there and hidden. */
    double hidden(Target<?> target, Forecast<?> forecast) {
        return forecast.survival() * (target.standing().hidden() + flow(target, forecast));
    }

    /** Only a track that has been confirmed hides, or every false detection would leave one that lingers. */
    private double flow(Target<?> target, Forecast<?> forecast) {
        return target.id() == 0 || forecast.missChance() == 1
                ? 0
                : onset * target.standing().existence()
                        - release * target.standing().hidden();
    }
}
