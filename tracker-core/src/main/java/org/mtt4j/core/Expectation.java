package org.mtt4j.core;

/**
 * What a sensor should see of one target, with the work that all detections share done once.
 *
 * @param <S> the filter's state
 */
public interface Expectation<S> {

    /** The mean and covariance of the measurement, its noise included. */
    Gaussian measurement();

    /** The squared Mahalanobis distance of a detection from what is expected; gates test it. */
    double distanceSquared(Detection detection);

    /** The natural logarithm of the density of a detection, per unit of measurement space. */
    double logLikelihood(Detection detection);

    /** The state given that the detection is this target's. */
    S update(Detection detection);

    /**
     * How far one value of a detection can lie from the mean while {@link #distanceSquared} is at most the gate.
     */
    default double reach(int index, double gate) {
        return Math.sqrt(gate * measurement().covariance(index, index));
    }
}
