package org.mtt4j.filters.internal;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.motion.ConstantVelocity;

/**
 * Independent axes, on each of which the velocity is an Ornstein-Uhlenbeck process and the position also diffuses:
 *
 * <pre>
 * dv = −λ v dt + √q dW₁,   dx = v dt + τ √q dW₂
 * </pre>
 *
 * With λ = τ = 0 it is constant velocity. Immutable.
 */
public final class DampedVelocity implements MotionModel {
    /** Below this λ dt the closed form of the position's variance cancels, and its series takes over. */
    private static final double SLIGHT_DECAY = 1e-3;

    private final double[] densities;
    private final double[] damping;
    private final double[] diffusion;

    /**
     * One value per axis in each array.
     *
     * @param densities q, in m²/s³
     * @param damping λ, per second
     * @param diffusion τ, in seconds
     *
     */
    public DampedVelocity(double[] densities, double[] damping, double[] diffusion) {
        this.densities = densities.clone();
        this.damping = damping.clone();
        this.diffusion = diffusion.clone();
    }

    /** The same model in this form, if it has one. */
    public static Optional<DampedVelocity> from(MotionModel model) {
        if (model instanceof ConstantVelocity plain) {
            double[] densities = new double[plain.axes()];
            Arrays.setAll(densities, plain::density);
            return Optional.of(new DampedVelocity(densities, new double[plain.axes()], new double[plain.axes()]));
        }
        return model instanceof DampedVelocity own ? Optional.of(own) : Optional.empty();
    }

    /**
     * One axis over one time step: x += travel · v, then v *= decay, with a covariance of the noise.
     *
     * @param travel in seconds
     * @param decay from 0 to 1
     * @param pp the variance added to the position
     * @param pv the covariance added
     * @param vv the variance added to the velocity
     */
    public record Step(double travel, double decay, double pp, double pv, double vv) {}

    public Step step(int axis, double dt) {
        double rate = damping[axis];
        double lost = Numbers.oneMinusExp(rate * dt);
        double travel = rate == 0 ? dt : lost / rate;
        double integrated = rate * dt < SLIGHT_DECAY
                ? dt * dt * dt / 3 * (1 - 0.75 * rate * dt)
                : (dt - travel - rate * travel * travel / 2) / (rate * rate);
        double q = densities[axis];
        return new Step(
                travel,
                1 - lost,
                q * (integrated + diffusion[axis] * diffusion[axis] * dt),
                q * travel * travel / 2,
                q * travel * (1 - lost / 2));
    }

    @Override
    public int axes() {
        return densities.length;
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    @Override
    public double[] propagate(double[] state, double dt) {
        Checks.dimension("state", state.length, dimension());
        return Matrices.multiply(jacobian(state, dt).data, state, dimension(), dimension(), 1);
    }

    @Override
    public DMatrixRMaj jacobian(double[] state, double dt) {
        DMatrixRMaj transition = new DMatrixRMaj(dimension(), dimension());
        for (int axis = 0, axes = axes(); axis < axes; axis++) {
            Step step = step(axis, dt);
            transition.set(axis, axis, 1);
            transition.set(axis, axes + axis, step.travel);
            transition.set(axes + axis, axes + axis, step.decay);
        }
        return transition;
    }

    @Override
    public DMatrixRMaj noise(double dt) {
        DMatrixRMaj noise = new DMatrixRMaj(dimension(), dimension());
        for (int axis = 0, axes = axes(); axis < axes; axis++) {
            Step step = step(axis, dt);
            noise.set(axis, axis, step.pp);
            noise.set(axis, axes + axis, step.pv);
            noise.set(axes + axis, axis, step.pv);
            noise.set(axes + axis, axes + axis, step.vv);
        }
        return noise;
    }
}
