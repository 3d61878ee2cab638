package org.mtt4j.core.motion;

/**
 * Steady acceleration disturbed by white jerk, exact for any time step. The state is position, velocity,
 * acceleration: [x, y, vx, vy, ax, ay] in a plane. Densities are in m²/s⁵.
 */
public final class ConstantAcceleration extends Kinematic {
    private ConstantAcceleration(double[] densities) {
        super(3, densities);
    }

    /** One axis for each density, up to four. */
    public static ConstantAcceleration of(double... densities) {
        return new ConstantAcceleration(densities);
    }

    /** On one axis, with this spectral density of the jerk in m²/s⁵. */
    public static ConstantAcceleration onLine(double density) {
        return of(density);
    }

    /** On two axes, with this spectral density of the jerk in m²/s⁵. */
    public static ConstantAcceleration inPlane(double density) {
        return of(density, density);
    }

    /** On three axes, with this spectral density of the jerk in m²/s⁵. */
    public static ConstantAcceleration inSpace(double density) {
        return of(density, density, density);
    }

    /** What the jerk builds up in 20 s; over longer times the speed would pass any real one. */
    @Override
    public double initialSigma(int index) {
        return Math.sqrt(noise(20).get(index, index));
    }
}
