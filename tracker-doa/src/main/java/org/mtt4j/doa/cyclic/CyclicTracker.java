package org.mtt4j.doa.cyclic;

import org.mtt4j.core.array.SnapshotTracker;

/**
 * Builds the tracker that follows the bearings of cyclostationary sources by a damped Gauss-Newton step on one row of
 * each block's cyclic correlation, so that sources keep their order and need no association (Yan and Fan, "An algorithm
 * for tracking multiple wideband cyclostationary sources"). It starts from {@link CyclicMusic}, and starts again when
 * its model has failed for three blocks, or the signal has been gone for nine. Not thread-safe. Cost per block:
 * O(samples · sensors²).
 */
public final class CyclicTracker {
    private final CyclicMusic estimator;
    private boolean printed;

    private CyclicTracker(CyclicMusic estimator) {
        this.estimator = estimator;
    }

    /**
     * The repaired recursion, which compares a model with each block, and fits one gain per block. It needs a level
     * array.
     */
    public static CyclicTracker using(CyclicMusic estimator) {
        return new CyclicTracker(estimator);
    }

    /** The recursion as printed, for comparison. It has no feedback, and mostly loses its sources at a crossing. */
    public CyclicTracker asPrinted() {
        printed = true;
        return this;
    }

    /** A new tracker with no tracks. */
    public SnapshotTracker build() {
        return new CyclicRecursion(estimator, printed);
    }
}
