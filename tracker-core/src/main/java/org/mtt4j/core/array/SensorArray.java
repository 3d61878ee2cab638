package org.mtt4j.core.array;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;

/**
 * The positions of an array's sensors, in metres and in the order of the channels. Immutable.
 *
 * <p>A plane wave from the unit vector u reaches the sensor at p with the phase +2π (p · u) / λ: a sensor
 * nearer the source leads.
 *
 * <pre>{@code
 * SensorArray microphones = SensorArray.circle(8, 0.1);
 * }</pre>
 */
public final class SensorArray {

    /** The most sensors of one array. */
    public static final int MOST_SENSORS = 1024;

    /** Departures from a line, a plane or even spacing below this share of the aperture are taken for rounding. */
    private static final double TOLERANCE = 1e-3;

    private final double[][] positions;
    private final double[] axis;
    private final double aperture;
    private final double spacing;

    private SensorArray(double[][] positions) {
        this.positions = positions;
        Checks.between("number of sensors", positions.length, 2, MOST_SENSORS);
        double[] longest = new double[3];
        double[] nearest = new double[positions.length];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (int i = 0; i < size(); i++) {
            for (int k = 0; k < i; k++) {
                double[] baseline = baseline(i, k);
                double length = length(baseline);
                if (length == 0) {
                    throw new IllegalArgumentException(
                            "sensors " + (k + 1) + " and " + (i + 1) + " are at the same place");
                }
                if (length > length(longest)) {
                    longest = baseline;
                }
                nearest[i] = Math.min(nearest[i], length);
                nearest[k] = Math.min(nearest[k], length);
            }
        }
        aperture = Checks.finite("aperture", length(longest));
        spacing = Numbers.median(nearest);
        axis = new double[3];
        Matrices.addScaled(axis, 1 / aperture, longest);
    }

    /** Each position is [x, y] or [x, y, z]. */
    public static SensorArray of(double[]... positions) {
        return new SensorArray(Arrays.stream(positions)
                .map(position -> {
                    Checks.between("number of sensor coordinates", position.length, 2, 3);
                    return Arrays.copyOf(Checks.finite("sensor position", position), 3);
                })
                .toArray(double[][]::new));
    }

    /** Along +x from the origin, so that bearing 0 is broadside. */
    public static SensorArray line(int count, double spacing) {
        return rectangle(count, 1, spacing);
    }

    /** A grid in the xy plane from the origin, with x running fastest. */
    public static SensorArray rectangle(int columns, int rows, double spacing) {
        Checks.positive("spacing", spacing);
        return of(IntStream.range(
                        0,
                        Checks.between("number of columns", columns, 1, MOST_SENSORS)
                                * Checks.between("number of rows", rows, 1, MOST_SENSORS))
                .mapToObj(i -> new double[] {spacing * (i % columns), spacing * Math.floorDiv(i, columns)})
                .toArray(double[][]::new));
    }

    /** Around the origin in the xy plane: the first sensor on +y, the others following toward +x. */
    public static SensorArray circle(int count, double radius) {
        Checks.positive("radius", radius);
        return of(IntStream.range(0, count)
                .mapToObj(i -> new double[] {
                    radius * Math.sin(Angles.TURN * i / count), radius * Math.cos(Angles.TURN * i / count)
                })
                .toArray(double[][]::new));
    }

    /**
     * A line along +x whose baselines fill every multiple of the spacing up to (inner + 1) × outer − 1: first the inner
     * sensors at that spacing, and then the outer ones at inner + 1 times it (Pal and Vaidyanathan, "Nested arrays").
     */
    public static SensorArray nested(int inner, int outer, double spacing) {
        return alongX(
                IntStream.concat(
                        IntStream.range(0, Checks.between("number of inner sensors", inner, 1, MOST_SENSORS)),
                        IntStream.rangeClosed(1, Checks.between("number of outer sensors", outer, 1, MOST_SENSORS))
                                .map(k -> k * (inner + 1) - 1)),
                spacing);
    }

    /**
     * A line along +x of n sensors that are m spacings apart, and 2 m that are n apart, for m and n without a common
     * factor. Its baselines fill every multiple up to m n + m − 1 (Pal and Vaidyanathan, "Coprime sampling and the
     * MUSIC algorithm").
     */
    public static SensorArray coprime(int m, int n, double spacing) {
        if (BigInteger.valueOf(Checks.between("m", m, 1, MOST_SENSORS))
                        .gcd(BigInteger.valueOf(Checks.between("n", n, 1, MOST_SENSORS)))
                        .intValue()
                != 1) {
            throw new IllegalArgumentException(m + " and " + n + " have a common factor");
        }
        return alongX(
                IntStream.concat(
                        IntStream.range(0, n).map(k -> k * m),
                        IntStream.range(0, 2 * m).map(k -> k * n)),
                spacing);
    }

    private static SensorArray alongX(IntStream steps, double spacing) {
        Checks.positive("spacing", spacing);
        return of(steps.distinct()
                .sorted()
                .mapToObj(step -> new double[] {step * spacing, 0})
                .toArray(double[][]::new));
    }

    /** Some of the sensors, by index from 0, in the given order. */
    public SensorArray select(int... sensors) {
        return new SensorArray(
                Arrays.stream(sensors).mapToObj(i -> positions[i]).toArray(double[][]::new));
    }

    /** The number of sensors. */
    public int size() {
        return positions.length;
    }

    /** A copy of one sensor's [x, y, z]. */
    public double[] position(int sensor) {
        return positions[sensor].clone();
    }

    /** The first sensor's position less the second's. */
    public double[] baseline(int first, int second) {
        double[] offset = position(first);
        Matrices.addScaled(offset, -1, positions[second]);
        return offset;
    }

    /** The largest distance between two sensors. */
    public double aperture() {
        return aperture;
    }

    /** The median distance to a sensor's nearest neighbour. Wavelengths under twice this can alias. */
    public double spacing() {
        return spacing;
    }

    /**
     * Whether all sensors lie on one line. Such an array measures one angle, and cannot tell its two sides
     * apart.
     */
    public boolean isLine() {
        return IntStream.range(1, size()).allMatch(i -> {
            double[] across = baseline(i, 0);
            Matrices.addScaled(across, -along(i), axis);
            return length(across) < TOLERANCE * aperture;
        });
    }

    /** Whether the sensors follow each other along a line at even steps, in the order of the channels. */
    public boolean isUniformLine() {
        return isLine()
                && IntStream.range(1, size())
                        .allMatch(
                                i -> Math.abs(along(i) - along(size() - 1) * i / (size() - 1)) < TOLERANCE * aperture);
    }

    /** Whether all sensors are at one height. Such an array cannot tell above from below. */
    public boolean isLevel() {
        return Arrays.stream(positions)
                .allMatch(position -> Math.abs(position[2] - positions[0][2]) < TOLERANCE * aperture);
    }

    /**
     * For sensors that lie in one plane, and not on one line: the unit vector at right angles to it. Such an array
     * cannot tell its two sides apart. The vector points up from a level array, and otherwise toward +y, or else +x.
     */
    public Optional<double[]> normal() {
        double[] normal = IntStream.range(1, size())
                .mapToObj(i -> baseline(i, 0))
                .map(side -> new double[] {
                    axis[1] * side[2] - axis[2] * side[1],
                    axis[2] * side[0] - axis[0] * side[2],
                    axis[0] * side[1] - axis[1] * side[0]
                })
                .max(Comparator.comparingDouble(SensorArray::length))
                .orElseThrow();
        double length = length(normal);
        double lead = isLevel() ? normal[2] : Math.abs(normal[1]) > TOLERANCE * length ? normal[1] : normal[0];
        Arrays.setAll(normal, i -> normal[i] / Math.copySign(length, lead));
        return !isLine()
                        && (isLevel()
                                || IntStream.range(1, size())
                                        .allMatch(i -> Math.abs(dot(baseline(i, 0), normal)) < TOLERANCE * aperture))
                ? Optional.of(normal)
                : Optional.empty();
    }

    /** The distance of a sensor from the first, along the array's longest baseline. */
    public double along(int sensor) {
        return dot(baseline(sensor, 0), axis);
    }

    /** The bearing at right angles to the longest baseline, on the side of +y, or of +x for a baseline along y. */
    public double broadside() {
        return Math.abs(axis[0]) < TOLERANCE ? Math.PI / 2 : Math.atan(-axis[1] / axis[0]);
    }

    /** How far ahead of the origin each sensor meets a wave from this direction, in metres. */
    public double[] leads(Direction direction) {
        double[] toward = direction.unitVector();
        double[] leads = new double[size()];
        for (int i = 0; i < leads.length; i++) {
            leads[i] = dot(positions[i], toward);
        }
        return leads;
    }

    /** The steering vectors as columns, with entries of modulus 1. The wavelength is in metres. */
    public ZMatrixRMaj steering(double wavelength, List<Direction> directions) {
        double wavenumber = Angles.TURN / Checks.positive("wavelength", wavelength);
        ZMatrixRMaj steering = new ZMatrixRMaj(size(), directions.size());
        for (int k = 0; k < directions.size(); k++) {
            double[] leads = leads(directions.get(k));
            for (int i = 0; i < size(); i++) {
                steering.set(i, k, Math.cos(wavenumber * leads[i]), Math.sin(wavenumber * leads[i]));
            }
        }
        return steering;
    }

    private static double dot(double[] first, double[] second) {
        return first[0] * second[0] + first[1] * second[1] + first[2] * second[2];
    }

    private static double length(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }
}
