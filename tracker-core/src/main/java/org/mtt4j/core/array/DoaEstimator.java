package org.mtt4j.core.array;

import java.util.List;

/** Finds the directions of the sources in a block of samples. */
@FunctionalInterface
public interface DoaEstimator {

    /** The directions in ascending order of bearing; none if the block holds no source. */
    List<Direction> estimate(Snapshots block);

    /**
     * The same for one long block that comes in consecutive parts. By default they are joined in memory; the
     * library's estimators read them once and keep only sums.
     */
    default List<Direction> estimateWhole(Iterable<Snapshots> parts) {
        return estimate(Snapshots.join(parts));
    }
}
