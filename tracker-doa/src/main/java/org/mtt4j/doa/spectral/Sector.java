package org.mtt4j.doa.spectral;

import java.util.Optional;
import java.util.stream.Stream;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;

/**
 * The bearings that can hold a source: from the first, toward +x, to the last.
 *
 * @param first in radians
 * @param last in radians; one that is less than the first lies a turn further
 */
public record Sector(double first, double last) {
    /** Every bearing. */
    public static final Sector ALL = new Sector(-Math.PI, Math.PI);

    /** A source at the very edge may be estimated this far beyond it. */
    private static final double MARGIN = 1e-6;

    /** Refuses a sector without width, or of more than a turn. */
    public Sector {
        last = Checks.finite("end of the sector", last) < Checks.finite("start of the sector", first)
                ? last + Angles.TURN
                : last;
        if (!(last > first && last - first <= Angles.TURN + MARGIN)) {
            throw new IllegalArgumentException("a sector must be wider than nothing, and at most one turn");
        }
    }

    /** Whether the direction's bearing lies within. */
    public boolean contains(Direction direction) {
        return Math.abs(Angles.wrap(direction.bearing() - (first + last) / 2)) <= (last - first) / 2 + MARGIN;
    }

    /**
     * Of a direction and its mirror image in a line or planar array, the one within the sector; if both are, the one in
     * front of the array.
     */
    public Optional<Direction> side(Direction direction, SensorArray array) {
        double[] normal = array.isLine() && array.isLevel()
                ? Direction.ofBearing(array.broadside()).unitVector()
                : array.normal().orElse(new double[3]);
        double[] mirrored = direction.unitVector();
        double ahead = Matrices.multiply(normal, mirrored, 1, 3, 1)[0];
        Matrices.addScaled(mirrored, -2 * ahead, normal);
        Direction image = Direction.toward(mirrored).withPower(direction.power());
        return (ahead < -MARGIN ? Stream.of(image, direction) : Stream.of(direction, image))
                .filter(this::contains)
                .findFirst();
    }
}
