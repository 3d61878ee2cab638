package org.mtt4j.core;

import org.mtt4j.core.internal.Checks;

/**
 * The size and heading of a box in space, whose centre is a detection's or a track's position.
 *
 * @param length in metres, along the heading
 * @param width in metres
 * @param height in metres
 * @param heading in radians, from any direction; a detector may give it half a turn off
 */
public record Cuboid(double length, double width, double height, double heading) {
    /** Refuses a size that is not positive, or a heading that is not finite. */
    public Cuboid {
        Checks.positive("length", length);
        Checks.positive("width", width);
        Checks.positive("height", height);
        Checks.finite("heading", heading);
    }

    static Cuboid of(double[] numbers) {
        return new Cuboid(numbers[0], numbers[1], numbers[2], numbers[3]);
    }
}
