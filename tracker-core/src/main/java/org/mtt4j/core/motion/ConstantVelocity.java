package org.mtt4j.core.motion;

/**
 * Straight motion disturbed by white acceleration, exact for any time step. The state is position, then
 * velocity: [x, y, vx, vy] in a plane. Densities are in m²/s³.
 */
public final class ConstantVelocity extends Kinematic {
    private ConstantVelocity(double[] densities) {
        super(2, densities);
    }

    /** One axis for each density, up to four. */
    public static ConstantVelocity of(double... densities) {
        return new ConstantVelocity(densities);
    }

    /** On one axis, with this spectral density of the acceleration in m²/s³. */
    public static ConstantVelocity onLine(double density) {
        return of(density);
    }

    /** On two axes, with this spectral density of the acceleration in m²/s³. The state is x, y, vx, vy. */
    public static ConstantVelocity inPlane(double density) {
        return of(density, density);
    }

    /** On three axes, with this spectral density of the acceleration in m²/s³. */
    public static ConstantVelocity inSpace(double density) {
        return of(density, density, density);
    }

    /** As the default, but 10 m/s on an axis without noise, where targets still move. */
    @Override
    public double initialSigma(int index) {
        return index >= axes() && density(index % axes()) == 0 ? 10 : super.initialSigma(index);
    }
}
