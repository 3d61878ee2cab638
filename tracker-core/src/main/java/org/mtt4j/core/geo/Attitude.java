package org.mtt4j.core.geo;

import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;

/**
 * How a sensor is turned against the level at its site, in radians. The three turns apply in their order, as an
 * aircraft's do. The sensor's y points ahead, its x to the right and its z up.
 *
 * @param heading from true north toward east
 * @param pitch positive with the nose up
 * @param roll positive with the right side down
 */
public record Attitude(double heading, double pitch, double roll) {
    /** Level, with the bearing 0 toward true north. */
    public static final Attitude LEVEL = new Attitude(0, 0, 0);

    /** Refuses a value that is not finite. */
    public Attitude {
        Checks.finite("heading", heading);
        Checks.finite("pitch", pitch);
        Checks.finite("roll", roll);
    }

    /** The sensor's axes as rows, in east, north and up. */
    double[] axes() {
        double[] headed = {Math.cos(heading), -Math.sin(heading), 0, Math.sin(heading), Math.cos(heading), 0, 0, 0, 1};
        double[] pitched = {1, 0, 0, 0, Math.cos(pitch), Math.sin(pitch), 0, -Math.sin(pitch), Math.cos(pitch)};
        double[] rolled = {Math.cos(roll), 0, -Math.sin(roll), 0, 1, 0, Math.sin(roll), 0, Math.cos(roll)};
        return Matrices.multiply(rolled, Matrices.multiply(pitched, headed, 3, 3, 3), 3, 3, 3);
    }
}
