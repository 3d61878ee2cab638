package org.mtt4j.filters;

import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.motion.Still;

/** The Kalman prediction through a motion model's Jacobian. */
final class LinearisedPrediction {
    private LinearisedPrediction() {}

    static Gaussian predict(MotionModel motion, Gaussian state, double dt) {
        int n = state.dimension();
        if (n == 4 && motion instanceof ConstantVelocity planar) {
            return inPlane(planar, state, dt);
        }
        if (motion instanceof ConstantVelocity straight) {
            return onAnyAxes(straight, state, dt);
        }
        if (motion instanceof Still) {
            return atRest(motion, state, dt);
        }
        double[] mean = state.mean(); // P' = F P Fᵀ + Q
        double[] covariance = Matrices.sandwich(jacobian(motion, mean, dt), state.covariance().data, n, n);
        Matrices.addScaled(covariance, 1, noise(motion, dt));
        return Gaussian.adopt(propagate(motion, mean, dt), covariance);
    }

    static double[] propagate(MotionModel motion, double[] state, double dt) {
        double[] next = motion.propagate(state, dt);
        Checks.dimension("the motion model's next state", next.length, state.length);
        for (double value : next) {
            Checks.finite("the motion model's next state", value);
        }
        return next;
    }

    static double[] jacobian(MotionModel motion, double[] state, double dt) {
        return square("the motion Jacobian", motion.jacobian(state, dt), state.length);
    }

    static double[] noise(MotionModel motion, double dt) {
        int n = motion.dimension();
        double[] noise = square("process noise", motion.noise(dt), n);
        for (int i = 0; i < n; i++) {
            Checks.nonNegative("a variance of the process noise", noise[i * n + i]);
        }
        return noise;
    }

    private static double[] square(String name, DMatrixRMaj matrix, int order) {
        Checks.dimension(name, matrix.numRows, order);
        Checks.dimension(name, matrix.numCols, order);
        return matrix.data;
    }

    private static Gaussian inPlane(ConstantVelocity motion, Gaussian state, double dt) {
        double[] covariance = new double[16];
        for (int i = 0; i < 2; i++) {
            for (int j = 0; j < 2; j++) {
                double q = i == j ? motion.density(i) * dt : 0;
                double vv = state.covariance(i + 2, j + 2);
                double pv = state.covariance(i, j + 2);
                double vp = state.covariance(i + 2, j);
                double cross = pv + dt * (vv + q * 0.5);
                covariance[4 * i + j] = state.covariance(i, j) + dt * (pv + vp + dt * (vv + q * (1.0 / 3)));
                covariance[4 * i + j + 2] = cross;
                covariance[4 * (j + 2) + i] = cross;
                covariance[4 * (i + 2) + j + 2] = vv + q;
            }
        }
        return Gaussian.adopt(
                new double[] {
                    state.mean(0) + dt * state.mean(2), state.mean(1) + dt * state.mean(3), state.mean(2), state.mean(3)
                },
                covariance);
    }

    private static Gaussian atRest(MotionModel motion, Gaussian state, double dt) {
        int n = state.dimension();
        double[] covariance = motion.noise(dt).data;
        double[] mean = new double[n];
        for (int i = 0; i < n / 2; i++) {
            mean[i] = state.mean(i);
            for (int j = 0; j < n / 2; j++) {
                covariance[i * n + j] += state.covariance(i, j);
            }
        }
        return Gaussian.adopt(mean, covariance);
    }

    private static Gaussian onAnyAxes(ConstantVelocity motion, Gaussian state, double dt) {
        int n = state.dimension();
        int axes = n / 2;
        double[] covariance = new double[n * n];
        double[] mean = state.mean();
        for (int i = 0; i < axes; i++) {
            mean[i] += dt * mean[i + axes];
            for (int j = 0; j < axes; j++) {
                double q = i == j ? motion.density(i) * dt : 0;
                double vv = state.covariance(i + axes, j + axes);
                double pv = state.covariance(i, j + axes);
                double cross = pv + dt * (vv + q * 0.5);
                covariance[n * i + j] =
                        state.covariance(i, j) + dt * (pv + state.covariance(i + axes, j) + dt * (vv + q * (1.0 / 3)));
                covariance[n * i + j + axes] = cross;
                covariance[n * (j + axes) + i] = cross;
                covariance[n * (i + axes) + j + axes] = vv + q;
            }
        }
        return Gaussian.adopt(mean, covariance);
    }
}
