package org.mtt4j.doa.wideband;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.complex.Vectors;
import org.mtt4j.doa.spectral.Sector;

/**
 * The coordinates in which an array sees a plane wave: the wave's slowness, as a share of the medium's, along each
 * direction in which the array has a length. They have no pole at the zenith or at the end of a line.
 */
final class SlownessSpace {
    /** Chosen: a wave may cross a flat array this much slower than it was said to travel. */
    static final double SLOWEST = 1.15;

    private final SensorArray array;

    /** Unit vectors at right angles to one another. */
    private final List<double[]> basis = new ArrayList<>();

    /** Each sensor's coordinates, in metres from the first. */
    private final double[][] places;

    SlownessSpace(SensorArray array) {
        this.array = array;
        for (int axis = 0; axis < (array.isLine() ? 1 : array.normal().isPresent() ? 2 : 3); axis++) {
            double[] longest = IntStream.range(1, array.size())
                    .mapToObj(i -> across(array.baseline(i, 0)))
                    .max(Comparator.comparingDouble(side -> dot(side, side)))
                    .orElseThrow();
            Vectors.scale(longest, 1 / Math.sqrt(dot(longest, longest)));
            basis.add(longest);
        }
        places = IntStream.range(0, array.size())
                .mapToObj(i -> coordinates(array.baseline(i, 0)))
                .toArray(double[][]::new);
    }

    int axes() {
        return basis.size();
    }

    private double[] across(double[] vector) {
        basis.forEach(unit -> Matrices.addScaled(vector, -dot(vector, unit), unit));
        return vector;
    }

    static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    /** Of a vector [x, y, z]. */
    double[] coordinates(double[] vector) {
        return basis.stream().mapToDouble(unit -> dot(vector, unit)).toArray();
    }

    /** The vector [x, y, z] with these coordinates. */
    double[] vector(double[] slowness) {
        double[] vector = new double[3];
        for (int axis = 0; axis < slowness.length; axis++) {
            Matrices.addScaled(vector, slowness[axis], basis.get(axis));
        }
        return vector;
    }

    /** How far ahead of the first sensor each meets the wave, in metres of the medium. */
    double[] leads(double[] slowness) {
        double[] leads = new double[places.length];
        Arrays.setAll(leads, i -> dot(places[i], slowness));
        return leads;
    }

    /**
     * The direction, on the side that the sector allows. What a flat array's slowness lacks of the medium's lies at
     * right angles to it.
     */
    Optional<Direction> direction(double[] slowness, Sector sector) {
        double[] vector = vector(slowness);
        double[] ahead = axes() == 2
                ? array.normal().orElseThrow()
                : across(Direction.ofBearing(array.broadside()).unitVector());
        Matrices.addScaled(vector, axes() == 3 ? 0 : Math.sqrt(Math.max(0, 1 - dot(slowness, slowness))), ahead);
        return sector.side(Direction.toward(vector), array);
    }
}
