package org.mtt4j.filters;

import java.util.List;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;

/**
 * What the filters whose state is one Gaussian have in common. Unless a subclass says otherwise, both models
 * are linearised at the mean.
 */
abstract class GaussianFilter implements SmoothingFilter<Gaussian> {
    private final MotionModel motion;
    private final int dimension;

    GaussianFilter(MotionModel motion) {
        this.motion = motion;
        dimension = Checks.atLeast("dimension of the state", motion.dimension(), motion.axes());
    }

    @Override
    public MotionModel motion() {
        return motion;
    }

    @Override
    public Gaussian start(Gaussian prior) {
        Checks.dimension("prior", prior.dimension(), dimension);
        return prior;
    }

    @Override
    public Gaussian estimate(Gaussian state) {
        return state;
    }

    @Override
    public Gaussian merge(List<Gaussian> states, double[] weights) {
        return Gaussian.merge(states, weights);
    }

    @Override
    public Gaussian predict(Gaussian state, double dt) {
        Checks.dimension("state", state.dimension(), dimension);
        return Checks.nonNegative("time step", dt) == 0 ? state : advance(state, dt);
    }

    @Override
    public Expectation<Gaussian> expect(Gaussian state, MeasurementModel model) {
        Checks.dimension("state", state.dimension(), dimension);
        Checks.dimension("the position that the measurement model reads", model.axes(), motion.axes());
        return observe(state, model);
    }

    Gaussian advance(Gaussian state, double dt) {
        return LinearisedPrediction.predict(motion, state, dt);
    }

    Expectation<Gaussian> observe(Gaussian state, MeasurementModel model) {
        return LinearisedExpectation.atMean(state, model);
    }

    /** The covariance of the state now with the state dt later. */
    double[] crossCovariance(Gaussian state, double dt) {
        return Matrices.multiplyTransposed(
                state.covariance().data,
                LinearisedPrediction.jacobian(motion, state.mean(), dt),
                dimension,
                dimension,
                dimension);
    }

    @Override
    public Gaussian smooth(Gaussian filtered, double dt, Gaussian smoothedNext) {
        Checks.dimension("smoothed state", smoothedNext.dimension(), dimension);
        return stepBack(filtered, crossCovariance(filtered, dt), predict(filtered, dt), smoothedNext);
    }

    /** The Rauch-Tung-Striebel step, from the covariance of the state now with the predicted one. */
    static Gaussian stepBack(Gaussian filtered, double[] cross, Gaussian predicted, Gaussian smoothedNext) {
        int n = filtered.dimension();
        double[] predictedCovariance = predicted.covariance().data;
        double[] shift = smoothedNext.mean();
        double[] gained = smoothedNext.covariance().data;
        double[] mean = filtered.mean();
        double[] covariance = filtered.covariance().data;
        // G = C P⁻⁻¹, x += G (xˢ − x⁻), P += G (Pˢ − P⁻) Gᵀ
        double[] gain = Matrices.divide(cross, Matrices.cholesky(predictedCovariance, n), n);
        Matrices.addScaled(shift, -1, predicted.mean());
        Matrices.addScaled(gained, -1, predictedCovariance);
        Matrices.addScaled(mean, 1, Matrices.multiply(gain, shift, n, n, 1));
        Matrices.addScaled(covariance, 1, Matrices.sandwich(gain, gained, n, n));
        for (int i = 0; i < n; i++) {
            covariance[i * n + i] = Math.max(covariance[i * n + i], 1e-15 * filtered.covariance(i, i));
        }
        return Gaussian.adopt(mean, covariance);
    }
}
