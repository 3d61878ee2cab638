package org.mtt4j.toolkit.tuning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.toolkit.internal.SensorSettings;
import org.mtt4j.toolkit.internal.Space;
import org.mtt4j.toolkit.internal.Timing;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * First settings from the data's own scale, which is how far a detection lies from the nearest one a look earlier. That
 * is the targets' step where there is no clutter, and the clutter's spacing where there is much, so guesses between
 * those are tried.
 */
final class Guesses {
    /** The noise, and the step per look, in units of that distance. */
    private static final double[][] SHAPES = {
        {0.07, 0.1}, {0.04, 0.5}, {0.2, 0.3}, {0.6, 0.6}, {0.1, 1.2}, {0.015, 0.04}, {0.02, 2}
    };

    private static final int PROBES = 300;

    /** A guess is crowded if a new track's gate, of this many standard deviations, would hold this many detections. */
    private static final double GATE = 4.3;

    private static final int CROWD = 5;

    /**
     * First settings.
     *
     * @param settings noise, process noise and speed
     * @param crowded whether its gates are so full that it is slow to try, and seldom wins
     */
    record Guess(Settings settings, boolean crowded) {}

    /** A box's third and fourth values are logarithms of its size, in units of 2 %. */
    private static final int BOX_AXES = 4;

    private static final double BOX_SIZE_NOISE = 4;

    private Guesses() {}

    static List<Guess> of(List<Scan> scans, Space space) {
        List<Scale> scales = Timing.bySensor(scans).values().stream()
                .sorted(Comparator.comparingInt(own -> -Sample.count(own)))
                .map(own -> scale(own, space))
                .filter(scale -> scale.nearest() > 0)
                .limit(2)
                .toList();
        List<Scale> distinct = scales.isEmpty()
                ? List.of(new Scale(space.unit() * (space.angular() ? 3 : 30), Double.NaN, Timing.step(scans)))
                : scales.size() == 2
                                && Math.abs(Math.log(scales.get(0).nearest()
                                                / scales.get(1).nearest()))
                                        < 1
                        ? scales.subList(0, 1)
                        : scales;
        return distinct.stream()
                .flatMap(scale -> Arrays.stream(SHAPES)
                        .map(shape -> new Guess(
                                settings(
                                        scans,
                                        space,
                                        shape[0] * scale.nearest(),
                                        shape[1] * scale.nearest() / scale.step(),
                                        scale.step()),
                                GATE * scale.nearest() * Math.sqrt(2 * shape[0] * shape[0] + shape[1] * shape[1])
                                        > scale.crowd())))
                .toList();
    }

    /**
     * One sensor's scale.
     *
     * @param nearest the median distance to the nearest detection a look earlier
     * @param crowd that to the last of a crowd of them
     * @param step the seconds between looks
     */
    private record Scale(double nearest, double crowd, double step) {}

    private static Scale scale(List<Scan> scans, Space space) {
        DoubleStream.Builder crowds = DoubleStream.builder();
        double step = Timing.step(scans);
        int stride = Math.max(1, Sample.count(scans) / PROBES);
        int seen = 0;
        DoubleStream.Builder distances = DoubleStream.builder();
        boolean reports = !scans.get(0).sensor().scans();
        List<List<double[]>> places = scans.stream()
                .map(scan -> scan.detections().stream()
                        .flatMap(detection -> Sample.place(scan, detection).stream())
                        .toList())
                .toList();
        for (int k = 1; k < scans.size(); k++) {
            for (double[] place : places.get(k)) {
                if (seen++ % stride != 0) {
                    continue;
                }
                double[] nearest = new double[CROWD];
                Arrays.fill(nearest, Double.POSITIVE_INFINITY);
                for (int back = k - 1;
                        back >= 0
                                && (back == k - 1
                                        || scans.get(k).time() - scans.get(back).time() <= (reports ? 2 : 1.2) * step);
                        back--) {
                    for (double[] other : places.get(back)) {
                        double across = space.angular() ? Angles.wrap(place[0] - other[0]) : place[0] - other[0];
                        double up = place.length > 1 ? place[1] - other[1] : 0;
                        keepLeast(nearest, across * across + up * up);
                    }
                }
                if (nearest[0] > 1e-18 * place[0] * place[0] && Double.isFinite(nearest[0])) {
                    distances.add(Math.sqrt(nearest[0]));
                    crowds.add(Math.sqrt(nearest[CROWD - 1]));
                }
            }
        }
        return new Scale(
                Numbers.median(distances.build().toArray()),
                Numbers.median(crowds.build().toArray()),
                step);
    }

    static void keepLeast(double[] ascending, double value) {
        for (int at = ascending.length - 1; at >= 0 && ascending[at] > value; at--) {
            if (at + 1 < ascending.length) {
                ascending[at + 1] = ascending[at];
            }
            ascending[at] = value;
        }
    }

    private static Settings settings(List<Scan> scans, Space space, double noise, double speed, double step) {
        double unit = space.unit();
        Settings settings = Estimates.with(
                Estimates.with(Settings.none(), Setting.SPEED, speed / unit),
                Setting.PROCESS_NOISE,
                Math.pow(Math.max(0.3 * noise / step, 0.08 * speed) / unit, 2) / step);
        for (Map.Entry<String, List<Scan>> sensor : Timing.bySensor(scans).entrySet()) {
            settings = settings.withSensor(
                    sensor.getKey(),
                    Estimates.with(Settings.none(), Setting.NOISE, noiseOf(sensor.getValue(), noise, speed)));
        }
        return settings;
    }

    /** What an error of this size in position, and this in velocity, does to each measured value. */
    private static double[] noiseOf(List<Scan> scans, double noise, double speed) {
        MeasurementModel first = scans.get(0).sensor().model();
        int axes = first.axes();
        List<DMatrixRMaj> slopes = scans.stream()
                .flatMap(scan -> scan.detections().stream()
                        .limit(3)
                        .flatMap(detection -> Sample.place(scan, detection).stream())
                        .map(place -> scan.sensor().model().jacobian(Arrays.copyOf(place, 2 * axes))))
                .limit(100)
                .toList();
        return IntStream.range(0, first.dimension())
                .mapToDouble(i -> {
                    double typical = Numbers.median(slopes.stream()
                            .mapToDouble(slope -> Math.sqrt(IntStream.range(0, 2 * axes)
                                    .mapToDouble(j -> Math.pow(slope.get(i, j) * (j < axes ? noise : speed), 2))
                                    .sum()))
                            .toArray());
                    if (axes == BOX_AXES && i >= 2) {
                        return BOX_SIZE_NOISE;
                    }
                    return (typical > 0 ? typical : Math.sqrt(first.noise().get(i, i))) / SensorSettings.unit(first, i);
                })
                .toArray();
    }
}
