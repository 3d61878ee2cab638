package org.mtt4j.filters.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.measurement.ImageBox;

/**
 * The four values of an {@link ImageBox}, each of which is a smooth motion plus an error that persists from frame to
 * frame. The state is the value as seen, its velocity, and the error e, which is an Ornstein-Uhlenbeck process:
 *
 * <pre>
 * de = −e / T dt + τ √q dW
 * </pre>
 *
 * Immutable.
 */
public final class BoxMotion implements MotionModel {
    public static final int AXES = 4;

    private final DampedVelocity smooth;
    private final double[] errorDensities = new double[AXES];
    private final double[] persistence;

    /**
     * One value per axis in each array.
     *
     * @param densities q, for a box 100 pixels high
     * @param damping of the velocity, per second
     * @param diffusion τ, in seconds
     * @param persistence T, in seconds
     */
    public BoxMotion(double[] densities, double[] damping, double[] diffusion, double[] persistence) {
        smooth = new DampedVelocity(densities, damping, new double[AXES]);
        this.persistence = persistence.clone();
        Arrays.setAll(errorDensities, axis -> densities[axis] * diffusion[axis] * diffusion[axis]);
    }

    /**
     * One axis over one time step.
     *
     * @param smooth the step of the motion
     * @param kept the share of the error that stays
     * @param error the variance of the new error
     */
    public record Step(DampedVelocity.Step smooth, double kept, double error) {}

    public Step step(int axis, double dt) {
        double kept = Math.exp(-dt / persistence[axis]);
        return new Step(smooth.step(axis, dt), kept, errorDensities[axis] * persistence[axis] / 2 * (1 - kept * kept));
    }

    @Override
    public int axes() {
        return AXES;
    }

    @Override
    public int dimension() {
        return 3 * AXES;
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    /** A new box's error is not known, and stays part of its value. */
    @Override
    public double initialSigma(int index) {
        return index < 2 * AXES ? smooth.initialSigma(index) : 0;
    }

    @Override
    public double[] propagate(double[] state, double dt) {
        Checks.dimension("state", state.length, dimension());
        return Matrices.multiply(jacobian(state, dt).data, state, dimension(), dimension(), 1);
    }

    @Override
    public DMatrixRMaj jacobian(double[] state, double dt) {
        DMatrixRMaj transition = new DMatrixRMaj(dimension(), dimension());
        CommonOps_DDRM.insert(smooth.jacobian(state, dt), transition, 0, 0);
        for (int x = 0, e = 2 * AXES; x < AXES; x++, e++) {
            transition.set(e, e, step(x, dt).kept);
            transition.set(x, e, transition.get(e, e) - 1);
        }
        return transition;
    }

    @Override
    public DMatrixRMaj noise(double dt) {
        DMatrixRMaj noise = new DMatrixRMaj(dimension(), dimension());
        CommonOps_DDRM.insert(smooth.noise(dt), noise, 0, 0);
        for (int x = 0, e = 2 * AXES; x < AXES; x++, e++) {
            double error = step(x, dt).error;
            noise.add(x, x, error);
            noise.set(x, e, error);
            noise.set(e, x, error);
            noise.set(e, e, error);
        }
        return noise;
    }
}
