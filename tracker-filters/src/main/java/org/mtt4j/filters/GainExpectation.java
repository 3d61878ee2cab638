package org.mtt4j.filters;

import java.util.List;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.tracking.Blending;

/**
 * An expectation whose update is one gain and one new covariance, found at the first update and shared by the others.
 */
abstract class GainExpectation implements Blending<Gaussian> {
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

    @Override
    public final double centre(int index) {
        return measurement().mean(index);
    }

    @Override
    public final Gaussian blend(double missWeight, List<Detection> detections, double[] weights) {
        int m = measurement().dimension();
        double total = missWeight;
        double[] mean = new double[m];
        double[] spread = new double[m * m];
        for (int k = 0; k < detections.size(); k++) {
            total += weights[k];
        }
        // P = Pᶜ + K (β₀ S + Σ β ν νᵀ − ν̄ ν̄ᵀ) Kᵀ
        Matrices.addScaled(spread, missWeight / total, measurement().covariance().data);
        for (int k = 0; k < detections.size(); k++) {
            double[] residual = innovation().residual(detections.get(k));
            Matrices.addScaled(mean, weights[k] / total, residual);
            addOuter(spread, weights[k] / total, residual);
        }
        addOuter(spread, -1, mean);
        double[] state = update(prior.mean(), mean).mean();
        double[] covariance = Matrices.sandwich(gain, spread, state.length, m);
        Matrices.addScaled(covariance, 1, posterior);
        return Gaussian.adopt(state, covariance);
    }

    private static void addOuter(double[] sum, double weight, double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            for (int j = 0; j < vector.length; j++) {
                sum[i * vector.length + j] += weight * vector[i] * vector[j];
            }
        }
    }
}
