package org.mtt4j.filters;

import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.measurement.Position;

/**
 * The Kalman update for a measurement that is, or is taken to be, linear in the state. The gain and the new
 * covariance are computed at the first update and shared by the others.
 */
final class LinearisedExpectation implements Expectation<Gaussian> {
    private final Gaussian prior;
    private final double[] h;
    private final double[] hp;
    private final double[] noise;
    private final Innovation innovation;
    private final int n;
    private final int m;
    private double[] gain = new double[0];
    private double[] posterior = new double[0];

    /** For z = expected + H (x − prior mean) + noise. */
    LinearisedExpectation(Gaussian prior, MeasurementModel model, double[] expected, double[] h) {
        this.prior = prior;
        this.h = h;
        n = prior.dimension();
        m = model.dimension();
        Checks.dimension("the model's measurement", expected.length, m);
        hp = Matrices.multiply(h, prior.covariance().data, m, n, n);
        // S = H P Hᵀ + R
        double[] s = Matrices.multiplyTransposed(hp, h, m, n, m);
        Matrices.symmetrise(s, m);
        noise = Innovation.addNoise(s, model);
        innovation = new Innovation(model, expected, s);
    }

    /** Linearised at the mean, through the fixed-size kernel where it applies. */
    static Expectation<Gaussian> atMean(Gaussian state, MeasurementModel model) {
        if (state.dimension() == 4
                && model instanceof Position position
                && position.axes() == 2
                && !position.isAngle(0)) {
            return new PlanarExpectation(state, position);
        }
        double[] mean = state.mean();
        return new LinearisedExpectation(state, model, model.measure(mean), jacobian(model, mean));
    }

    static double[] jacobian(MeasurementModel model, double[] at) {
        DMatrixRMaj h = model.jacobian(at);
        Checks.dimension("a column of the measurement Jacobian", h.numRows, model.dimension());
        Checks.dimension("a row of the measurement Jacobian", h.numCols, at.length);
        return h.data;
    }

    @Override
    public Gaussian measurement() {
        return innovation.expected();
    }

    @Override
    public double distanceSquared(Detection detection) {
        return innovation.distanceSquared(detection);
    }

    @Override
    public double logLikelihood(Detection detection) {
        return innovation.logLikelihood(detection);
    }

    @Override
    public Gaussian update(Detection detection) {
        if (gain.length == 0) {
            prepare();
        }
        double[] mean = prior.mean();
        Matrices.addScaled(mean, 1, Matrices.multiply(gain, innovation.residual(detection), n, m, 1));
        return Gaussian.adopt(mean, posterior);
    }

    private void prepare() {
        gain = innovation.gain(Matrices.transpose(hp, m, n));
        // Joseph's form in O(n² m): A = P − K H P, then P' = A + (K R − A Hᵀ) Kᵀ
        posterior = prior.covariance().data;
        Matrices.addScaled(posterior, -1, Matrices.multiply(gain, hp, n, m, n));
        double[] correction = Matrices.multiply(gain, noise, n, m, m);
        Matrices.addScaled(correction, -1, Matrices.multiplyTransposed(posterior, h, n, n, m));
        Matrices.addScaled(posterior, 1, Matrices.multiplyTransposed(correction, gain, n, m, n));
        Matrices.symmetrise(posterior, n);
    }
}
