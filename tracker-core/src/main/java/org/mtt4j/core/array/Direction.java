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
    /** Wraps the bearing to within half a turn of 0, and refuses angles that are not finite. */
    public Direction {
        bearing = Angles.wrap(Checks.finite("bearing", bearing));
        Checks.finite("elevation", elevation);
    }

    /** A direction of unit power in the xy plane. */
    public static Direction ofBearing(double bearing) {
        return new Direction(bearing, 0, 1);
    }

    /** The direction of unit power in which a vector [x, y, z] of any length points. */
    public static Direction toward(double... vector) {
        Checks.dimension("a vector", vector.length, 3);
        return new Direction(
                Math.atan2(vector[0], vector[1]), Math.atan2(vector[2], Math.hypot(vector[0], vector[1])), 1);
    }

    /** The same direction with another power. */
    public Direction withPower(double newPower) {
        return new Direction(bearing, elevation, newPower);
    }

    /** The unit vector [x, y, z] toward the source. */
    public double[] unitVector() {
        double flat = Math.cos(elevation);
        return new double[] {flat * Math.sin(bearing), flat * Math.cos(bearing), Math.sin(elevation)};
    }
}
