package org.mtt4j.filters;

import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Matrices;

/**
 * An expectation whose update is one gain and one new covariance, found at the first update and shared by the others.
 */
abstract class GainExpectation implements Expectation<Gaussian> {
    final Gaussian prior;
    private double[] gain = new double[0];
    private double[] posterior = new double[0];

    GainExpectation(Gaussian prior) {
        this.prior = prior;
    }

    abstract Innovation innovation();
    /** The covariance of the state with the measurement. */
    abstract double[] crossCovariance();

    abstract double[] posterior(double[] kalmanGain);

    @Override
    public final Gaussian measurement() {
        return innovation().expected();
    }

    @Override
    public final double distanceSquared(Detection detection) {
        return innovation().distanceSquared(detection);
    }

    @Override
    public final double logLikelihood(Detection detection) {
        return innovation().logLikelihood(detection);
    }

    @Override
    public Gaussian update(Detection detection) {
        return update(prior.mean(), innovation().residual(detection));
    }
    /** Moves this mean, in place, by the gain times the residual. */
    final Gaussian update(double[] mean, double[] residual) {
        if (gain.length == 0) {
            gain = innovation().gain(crossCovariance());
            posterior = posterior(gain);
        }
        Matrices.addScaled(mean, 1, Matrices.multiply(gain, residual, mean.length, residual.length, 1));
        return Gaussian.adopt(mean, posterior);
    }
}
