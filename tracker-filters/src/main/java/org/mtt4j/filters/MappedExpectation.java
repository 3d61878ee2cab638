package org.mtt4j.filters;

import java.util.function.Function;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;

/**
 * One expectation's gate and likelihood with another update.
 *
 * @param base gates and weighs
 * @param updater gives the new state
 * @param <S> the filter's state
 */
record MappedExpectation<S>(Expectation<?> base, Function<Detection, S> updater) implements Expectation<S> {
    @Override
    public Gaussian measurement() {
        return base.measurement();
    }

    @Override
    public double reach(int index, double gate) {
        return base.reach(index, gate);
    }

    @Override
    public double distanceSquared(Detection detection) {
        return base.distanceSquared(detection);
    }

    @Override
    public double logLikelihood(Detection detection) {
        return base.logLikelihood(detection);
    }

    @Override
    public S update(Detection detection) {
        return updater.apply(detection);
    }
}
