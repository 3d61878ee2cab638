package org.mtt4j.auto.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Numbers;

/** The box in measurement space that a sensor's detections fill. */
public final class Extent {
    /** One detection in this many is left out at each end, so that a few strays do not blow up the box. */
    private static final int STRAYS = 200;

    /** In standard deviations of the noise: no structure is finer than a target's own scatter. */
    private static final double LEAST_SIDE = 6;

    /** The least side of a height that never varies. Clutter is then as dense there as a track's own prediction. */
    private static final double FLAT_SIDE = Math.sqrt(2 * Math.PI);

    /** Chosen: the share of a side of the view that one target alone is taken to span. */
    private static final double LONE_SHARE = 0.1;

    private final double[] middles;
    private final double[] sides;
    private final double[] leastSides;
    private final boolean flat;

    private Extent(double[] middles, double[] sides, double[] leastSides, boolean flat) {
        this.flat = flat;
        this.middles = middles;
        this.sides = sides;
        this.leastSides = leastSides;
    }

    /** The extent in all that the sensor measures. */
    public static Extent of(List<Detection> detections, Source source) {
        Extent filled = of(detections, source.model().dimension(), source.isFlat(detections));
        double[] least = source.kind().leastView(detections);
        for (int i = 0; i < least.length; i++) {
            filled.sides[i] = Math.max(filled.sides[i], least[i]);
        }
        return filled;
    }

    /**
     * The same with each angle counted from the mean direction, so that a sector across the half turn is no wider than
     * any other.
     */
    public static Extent unwrapped(List<Detection> detections, Source source) {
        MeasurementModel model = source.model();
        double[] means = new double[model.dimension()];
        Arrays.setAll(
                means,
                i -> !model.isAngle(i)
                        ? 0
                        : Math.atan2(
                                detections.stream()
                                        .mapToDouble(seen -> Math.sin(seen.value(i)))
                                        .sum(),
                                detections.stream()
                                        .mapToDouble(seen -> Math.cos(seen.value(i)))
                                        .sum()));
        return of(
                detections.stream()
                        .map(seen -> Detection.of(IntStream.range(0, means.length)
                                .mapToDouble(i -> model.residual(i, seen.value(i), means[i]))
                                .toArray()))
                        .toList(),
                source);
    }

    /** The extent in the first few values. */
    public static Extent of(List<Detection> detections, int dimension) {
        return of(detections, dimension, false);
    }

    private static Extent of(List<Detection> detections, int dimension, boolean flat) {
        double[] middles = new double[dimension];
        double[] sides = new double[dimension];
        int count = detections.size();
        int trimmed = count / STRAYS;
        double[] values = new double[count];
        for (int i = 0; i < dimension && count > 0; i++) {
            for (int j = 0; j < count; j++) {
                values[j] = detections.get(j).value(i);
            }
            double first = Numbers.ranked(values, trimmed);
            double last = Numbers.ranked(values, count - 1 - trimmed);
            middles[i] = (first + last) / 2;
            // An even spread reaches a little past its last point.
            sides[i] = (last - first) * (count + 1) / Math.max(1, count - 1 - 2 * trimmed);
        }
        return new Extent(middles, sides, new double[dimension], flat);
    }

    /** The same box, but no thinner than these standard deviations allow. */
    public Extent blurredBy(double[] sigmas) {
        double[] least = new double[sigmas.length];
        Arrays.setAll(least, i -> sigmas[i] * (flat && i == Source.HEIGHT ? FLAT_SIDE : LEAST_SIDE));
        return new Extent(middles, sides, least, flat);
    }

    /** The same box, in which no structure is finer than this length. */
    public Extent noFinerThan(double length) {
        double[] least = new double[sides.length];
        Arrays.setAll(least, i -> Numbers.clamp(length, leastSides[i], side(i)));
        return new Extent(middles, sides, least, flat);
    }

    int dimension() {
        return sides.length;
    }

    double leastSide(int index) {
        return leastSides[index];
    }

    public double side(int index) {
        return Math.max(sides[index], leastSides[index]);
    }

    /** A value that is not measured runs from 0 to 1. */
    public double low(int index) {
        return index < sides.length ? middles[index] - side(index) / 2 : 0;
    }

    public double high(int index) {
        return index < sides.length ? middles[index] + side(index) / 2 : 1;
    }

    /** The volume of the values from this index on. */
    public double volume(int from) {
        double volume = 1;
        for (int i = from; i < sides.length; i++) {
            volume *= side(i);
        }
        return volume;
    }

    /** n points that are spread evenly span about (n − 1) / (n + 1) of each side of the view. */
    public static double shareOfSide(double targets) {
        return Math.max(LONE_SHARE, (targets - 1) / (targets + 1));
    }
}
