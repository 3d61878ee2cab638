package org.mtt4j.doa.spectral;

import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;

/**
 * The directions that a spectrum is scanned over: evenly spaced bearings at each of some elevations, in
 * radians. Immutable.
 */
public final class Grid {
    private static final int MOST_POINTS = 1 << 21;
    private final double firstBearing;
    private final double bearingStep;
    private final double firstElevation;
    private final double elevationStep;
    private final int bearings;
    private final int elevations;

    private Grid(
            double firstBearing,
            double bearingStep,
            int bearings,
            double firstElevation,
            double elevationStep,
            int elevations) {
        if ((long) bearings * elevations > MOST_POINTS) {
            throw new IllegalArgumentException("a grid may have at most " + MOST_POINTS + " directions");
        }
        this.firstBearing = firstBearing;
        this.bearingStep = bearingStep;
        this.bearings = bearings;
        this.firstElevation = firstElevation;
        this.elevationStep = elevationStep;
        this.elevations = elevations;
    }

    /** Bearings from the first to the last, both included, at elevation 0. */
    public static Grid sector(double first, double last, int count) {
        return new Grid(
                first,
                Checks.positive("width of the sector", last - first)
                        / (Checks.atLeast("number of bearings", count, 2) - 1),
                count,
                0,
                0,
                1);
    }

    /** Bearings all around, ending at π, at elevation 0. */
    public static Grid circle(int count) {
        double step = Angles.TURN / Checks.atLeast("number of bearings", count, 3);
        return new Grid(step - Math.PI, step, count, 0, 0, 1);
    }

    /** The same bearings at each of these elevations. */
    public Grid withElevations(double first, double last, int count) {
        return new Grid(
                firstBearing,
                bearingStep,
                bearings,
                first,
                Checks.positive("span of the elevations", last - first)
                        / (Checks.atLeast("number of elevations", count, 2) - 1),
                count);
    }

    /**
     * All that the array can tell apart, finely enough for this shortest wavelength: one side of a level line,
     */
    public static Grid covering(SensorArray array, double wavelength) {
        double beam = Checks.positive("wavelength", wavelength) / array.aperture();
        if (array.isLine()) {
            int count = 2 * (int) Math.min(10_000, Math.max(360, 30 / beam)) + 1;
            double[] baseline = array.baseline(1, 0);
            return Math.hypot(baseline[0], baseline[1]) < 1e-3 * Math.abs(baseline[2])
                    ? new Grid(0, 0, 1, -Math.PI / 2, Math.PI / (count - 1), count)
                    : sector(array.broadside() - Math.PI / 2, array.broadside() + Math.PI / 2, count);
        }
        int quarter = (int) Math.min(180, Math.max(45, 16 / beam));
        int rings = (int) Math.min(90, Math.max(9, 12 / beam));
        double[] normal = array.normal().orElse(new double[] {0, 0, 1});
        if (Math.abs(normal[2]) < 1e-3) {
            double ahead = Math.atan2(normal[0], normal[1]);
            return sector(ahead - Math.PI / 2, ahead + Math.PI / 2, 2 * quarter + 1)
                    .withElevations(-Math.PI / 2, Math.PI / 2, 2 * rings + 1);
        }
        return array.isLevel()
                ? circle(4 * quarter).withElevations(0, Math.PI / 2, rings + 1)
                : circle(4 * quarter).withElevations(-Math.PI / 2, Math.PI / 2, 2 * rings + 1);
    }

    /** The same elevations, and about the same steps, over the bearings of a sector. */
    public Grid over(Sector sector) {
        int count = (int) Math.ceil((sector.last() - sector.first()) / bearingStep) + 1;
        return bearings == 1 || sector.equals(Sector.ALL)
                ? this
                : new Grid(
                        sector.first(),
                        (sector.last() - sector.first()) / (count - 1),
                        count,
                        firstElevation,
                        elevationStep,
                        elevations);
    }

    /** The number of directions. They are numbered with the bearing running fastest. */
    public int size() {
        return bearings * elevations;
    }

    /** The number of bearings. */
    public int bearings() {
        return bearings;
    }

    /** The number of elevations. */
    public int elevations() {
        return elevations;
    }

    /** The direction of one point; the bearing changes fastest with the index. */
    public Direction direction(int index) {
        return at(index % bearings, Math.floorDiv(index, bearings));
    }

    /** Whether the last bearing is next to the first. */
    public boolean isClosed() {
        return Math.abs(bearings * bearingStep - Angles.TURN) < 1e-9;
    }

    /** The direction at a place between the grid's points, held within its bounds. */
    Direction at(double column, double row) {
        return new Direction(
                firstBearing + bearingStep * (isClosed() ? column : Math.max(0, Math.min(bearings - 1, column))),
                firstElevation + elevationStep * Math.max(0, Math.min(elevations - 1, row)),
                0);
    }

    double step() {
        return Math.max(bearingStep, elevationStep);
    }
}
