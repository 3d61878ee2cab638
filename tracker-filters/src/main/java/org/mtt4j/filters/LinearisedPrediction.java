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
        double qx = motion.density(0) * dt;
        double qy = motion.density(1) * dt;
        double p20 = state.covariance(2, 0);
        double p21 = state.covariance(2, 1);
        double p22 = state.covariance(2, 2);
        double p30 = state.covariance(3, 0);
        double p31 = state.covariance(3, 1);
        double p32 = state.covariance(3, 2);
        double p33 = state.covariance(3, 3);
        double q00 = state.covariance(0, 0) + dt * (p20 + p20 + dt * (p22 + qx * (1.0 / 3)));
        double q10 = state.covariance(1, 0) + dt * (p21 + p30 + dt * p32);
        double q11 = state.covariance(1, 1) + dt * (p31 + p31 + dt * (p33 + qy * (1.0 / 3)));
        double q20 = p20 + dt * (p22 + qx * 0.5);
        double q21 = p21 + dt * p32;
        double q30 = p30 + dt * p32;
        double q31 = p31 + dt * (p33 + qy * 0.5);
        return Gaussian.adopt(
                new double[] {
                    state.mean(0) + dt * state.mean(2), state.mean(1) + dt * state.mean(3), state.mean(2), state.mean(3)
                },
                new double[] {q00, q10, q20, q30, q10, q11, q21, q31, q20, q21, p22 + qx, p32, q30, q31, p32, p33 + qy
                });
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
