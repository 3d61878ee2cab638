package org.mtt4j.filters;

import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.measurement.Position;

/** The Kalman update for a measurement that is, or is taken to be, linear in the state. */
final class LinearisedExpectation extends GainExpectation {

    private final double[] h;
    private final double[] hp;
    private final double[] noise;
    private final Innovation innovation;
    private final int n;
    private final int m;

    /** For z = expected + H (x − prior mean) + noise. */
    LinearisedExpectation(Gaussian prior, MeasurementModel model, double[] expected, double[] h) {
        super(prior);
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

    /** Linearised at any point. */
    static LinearisedExpectation at(double[] point, Gaussian state, MeasurementModel model) {
        double[] h = jacobian(model, point);
        double[] expected = model.measure(point);
        double[] offset = state.mean();
        Matrices.addScaled(offset, -1, point);
        Matrices.addScaled(expected, 1, Matrices.multiply(h, offset, model.dimension(), point.length, 1));
        return new LinearisedExpectation(state, model, expected, h);
    }

    @Override
    Innovation innovation() {
        return innovation;
    }

    @Override
    double[] crossCovariance() {
        return Matrices.transpose(hp, m, n);
    }

    @Override
    double[] posterior(double[] gain) {
        // Joseph's form in O(n² m): A = P − K H P, then P' = A + (K R − A Hᵀ) Kᵀ
        double[] posterior = prior.covariance().data;
        Matrices.addScaled(posterior, -1, Matrices.multiply(gain, hp, n, m, n));
        double[] correction = Matrices.multiply(gain, noise, n, m, m);
        Matrices.addScaled(correction, -1, Matrices.multiplyTransposed(posterior, h, n, n, m));
        Matrices.addScaled(posterior, 1, Matrices.multiplyTransposed(correction, gain, n, m, n));
        Matrices.symmetrise(posterior, n);
        return posterior;
    }
}
