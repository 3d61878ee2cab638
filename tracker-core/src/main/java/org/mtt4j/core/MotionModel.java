package org.mtt4j.core;

import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.internal.Matrices;

/**
 * How a target moves: x(t + dt) = f(x, dt) + noise. A state lists the position on each axis, then the
 * velocity on each axis, then any further entries, so that every measurement model works with every motion
 * model. Implementations must be immutable.
 */
public interface MotionModel {

    /** The number of coordinates in a position. */
    int axes();

    /** The number of entries in a state. */
    default int dimension() {
        return 2 * axes();
    }

    /** The state dt seconds later, without noise, as a new array. */
    double[] propagate(double[] state, double dt);

    /** The covariance of the noise that dt seconds add. */
    DMatrixRMaj noise(double dt);

    /** The derivative of {@link #propagate} by the state; numerical unless overridden. */
    default DMatrixRMaj jacobian(double[] state, double dt) {
        return Matrices.jacobian(point -> propagate(point, dt), state, dimension(), index -> false);
    }

    /** Whether {@link #propagate} is the product of the Jacobian and the state. */
    default boolean isLinear() {
        return false;
    }

    /**
     * The standard deviation, about zero, of a state entry beyond the position when a target is first seen.
     * Default: what the noise builds up in 200 s, which is 10 m/s for an acceleration density of 0.5 m²/s³.
     */
    default double initialSigma(int index) {
        return Math.sqrt(noise(200).get(index, index));
    }
}
