package org.mtt4j.core.array;

import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;

/**
 * Where a signal comes from.
 *
 * @param bearing in radians from +y toward +x, in (-π, π]
 * @param elevation in radians up from the xy plane
 * @param power the mean square of the signal from there at one sensor, in the samples' units squared
 */
public record Direction(double bearing, double elevation, double power) {
    public Direction {
        bearing = Angles.wrap(Checks.finite("bearing", bearing));
        Checks.finite("elevation", elevation);
    }

    /** A direction of unit power in the xy plane. */
    public static Direction ofBearing(double bearing) {
        return new Direction(bearing, 0, 1);
    }

    public Direction withPower(double newPower) {
        return new Direction(bearing, elevation, newPower);
    }

    /** The unit vector [x, y, z] toward the source. */
    public double[] unitVector() {
        double flat = Math.cos(elevation);
        return new double[] {flat * Math.sin(bearing), flat * Math.cos(bearing), Math.sin(elevation)};
    }
}
