package org.mtt4j.doa;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.spectral.Covariance;

/** An estimator that also says at which frequencies each source was found. */
interface Finder extends DoaEstimator {
    /**
     * One source.
     *
     * @param frequency in Hz; NaN if the method does not tell
     * @param channel the covariance of the narrowband samples that it was found in, if the method has it
     * @param bias see {@link Signal#bias}
     */
    record Found(
            Direction direction, double frequency, @Nullable Covariance channel, double bias) {
        Found(Direction direction, double frequency, @Nullable Covariance channel) {
            this(direction, frequency, channel, 0);
        }

        static Found of(Direction direction) {
            return new Found(direction, Double.NaN, null);
        }

        Found at(Direction other) {
            return new Found(other, frequency, channel, bias);
        }
    }

    /** For one block, whose parts are read once. */
    List<Found> find(Iterable<Snapshots> parts);

    static Finder of(DoaEstimator estimator) {
        return parts -> estimator.estimateWhole(parts).stream().map(Found::of).toList();
    }

    @Override
    default List<Direction> estimate(Snapshots block) {
        return estimateWhole(List.of(block));
    }

    @Override
    default List<Direction> estimateWhole(Iterable<Snapshots> parts) {
        return find(parts).stream().map(Found::direction).toList();
    }
}
