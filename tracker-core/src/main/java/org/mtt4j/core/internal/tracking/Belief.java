package org.mtt4j.core.internal.tracking;

import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;

/**
 * A target that a tracker now believes in.
 *
 * @param label the tracker's own lasting name for it
 * @param status whether it is reported
 * @param state its mean and covariance
 * @param existence the probability that it exists
 * @param detection what it took in this scan
 * @param trail its hits, if history is kept
 */
public record Belief(
        long label,
        Status status,
        Gaussian state,
        double existence,
        @Nullable Detection detection,
        Trail trail) {
    /** What becomes of a belief. */
    public enum Status {
        /** Reported as a track. */
        SHOWN,
        /** Part of the histories, but not reported now. */
        HIDDEN,
        /** Ended for good. */
        FINISHED
    }
}
