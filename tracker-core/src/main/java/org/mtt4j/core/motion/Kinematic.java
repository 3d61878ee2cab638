package org.mtt4j.core.motion;

import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;

/**
 * Independent axes whose highest derivative is driven by white noise (Bar-Shalom, Li and Kirubarajan,
 * "Estimation with Applications to Tracking and Navigation", 6.2).
 */
abstract class Kinematic implements MotionModel {
    private static final double[] FACTORIAL = {1, 1, 2};
    private final int derivatives;
    private final double[] densities;

    Kinematic(int derivatives, double[] densities) {
        this.derivatives = derivatives;
        this.densities = densities.clone();
        Checks.between("number of axes", densities.length, 1, 4);
        for (double density : this.densities) {
            Checks.nonNegative("process noise", density);
        }
    }

    @Override
    public int axes() {
        return densities.length;
    }

    @Override
    public int dimension() {
        return derivatives * axes();
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    /** The spectral density of the noise on one axis. */
    public double density(int axis) {
        return densities[axis];
    }

    @Override
    public double[] propagate(double[] state, double dt) {
        Checks.dimension("state", state.length, dimension());
        int axes = axes();
        double[] next = state.clone();
        for (int i = 0; i + axes < state.length; i++) {
            next[i] += dt * state[i + axes] + (i + 2 * axes < state.length ? 0.5 * dt * dt * state[i + 2 * axes] : 0);
        }
        return next;
    }

    @Override
    public DMatrixRMaj jacobian(double[] state, double dt) {
        DMatrixRMaj transition = new DMatrixRMaj(dimension(), dimension());
        for (int i = 0; i < derivatives; i++) {
            for (int j = i; j < derivatives; j++) {
                for (int axis = 0; axis < axes(); axis++) {
                    transition.set(i * axes() + axis, j * axes() + axis, power(dt, j - i) / FACTORIAL[j - i]);
                }
            }
        }
        return transition;
    }

    @Override
    public DMatrixRMaj noise(double dt) {
        DMatrixRMaj noise = new DMatrixRMaj(dimension(), dimension());
        for (int i = 0; i < derivatives; i++) {
            for (int j = 0; j < derivatives; j++) {
                int a = derivatives - 1 - i;
                int b = derivatives - 1 - j;
                // ∫ tᵃ/a! · tᵇ/b! dt
                double integral = power(dt, a + b + 1) / (FACTORIAL[a] * FACTORIAL[b] * (a + b + 1));
                for (int axis = 0; axis < axes(); axis++) {
                    noise.set(i * axes() + axis, j * axes() + axis, densities[axis] * integral);
                }
            }
        }
        return noise;
    }

    private static double power(double base, int exponent) {
        double result = 1;
        for (int i = 0; i < exponent; i++) {
            result *= base;
        }
        return result;
    }
}
