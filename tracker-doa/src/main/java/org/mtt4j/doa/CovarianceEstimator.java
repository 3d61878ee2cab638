package org.mtt4j.doa;

import java.util.List;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.spectral.Covariance;

/** A narrowband estimator that sees the samples through their covariance alone. */
abstract class CovarianceEstimator implements DoaEstimator {
    CovarianceEstimator() {}

    /** The directions for a covariance of the whole array. */
    abstract List<Direction> estimate(Covariance covariance);

    @Override
    public List<Direction> estimate(Snapshots block) {
        return estimateWhole(List.of(block));
    }

    @Override
    public List<Direction> estimateWhole(Iterable<Snapshots> parts) {
        return estimate(pool(parts));
    }

    static Covariance pool(Iterable<Snapshots> parts) {
        Covariance pooled = null;
        for (Snapshots part : parts) {
            if (!part.isComplex()) {
                throw new IllegalArgumentException(
                        "a narrowband method needs complex samples; use a wideband one on real samples");
            }
            pooled = pooled == null ? Covariance.sample(part) : pooled.pooled(Covariance.sample(part));
        }
        if (pooled == null) {
            throw new IllegalArgumentException("there are no samples");
        }
        return pooled;
    }
}
