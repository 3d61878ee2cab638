package org.mtt4j.toolkit.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.toolkit.internal.DensityMap;
import org.mtt4j.toolkit.internal.SensorSettings;
import org.mtt4j.toolkit.internal.Timing;
import org.mtt4j.toolkit.internal.batch.Courses;
import org.mtt4j.toolkit.internal.batch.Partition;
import org.mtt4j.toolkit.internal.batch.Smoothing;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Settings for sensors that fix no position, such as cameras that give a bearing, from how their detections fall around
 * the other sensors' tracks.
 */
final class Sightlines {
    private static final int ITERATIONS = 30;
    private static final int MOST_LOOKS = 4000;

    private Sightlines() {}

    /** Where no sensor fixes a position there are no tracks to learn from: a degree of noise, and slow targets. */
    static Settings usual(List<Scan> scans) {
        Settings settings = Settings.none().with(Setting.PROCESS_NOISE, 1).with(Setting.SPEED, 10);
        for (String name : Timing.bySensor(scans).keySet()) {
            settings = settings.withSensor(name, own(1, 0.8, 1e-3));
        }
        return settings;
    }

    private static Settings own(double noise, double detectionProbability, double clutter) {
        return Estimates.with(
                Estimates.with(
                        Estimates.with(
                                Estimates.with(Settings.none(), Setting.NOISE, noise),
                                Setting.DETECTION_PROBABILITY,
                                detectionProbability),
                        Setting.CLUTTER_DENSITY,
                        clutter),
                Setting.BIRTH_DENSITY,
                clutter / 200);
    }

    static Settings estimate(List<Scan> all, List<Scan> locating, Settings settings) {
        List<Scan> configured = SensorSettings.applied(settings, locating);
        Partition<?> partition = Partition.of(configured, settings).tracked();
        partition.improve();
        Courses courses = new Courses(Smoothing.of(settings, configured).trajectories(partition.chains()));
        Settings found = Settings.none();
        for (Map.Entry<String, List<Scan>> sensor : Timing.bySensor(all).entrySet()) {
            if (!Timing.locates(sensor.getValue().get(0).sensor())) {
                found = found.withSensor(sensor.getKey(), fit(sensor.getValue(), courses));
            }
        }
        return found;
    }

    /** Expectation-maximisation of one Gaussian around each track over an even floor, on the first measured value. */
    private static Settings fit(List<Scan> scans, Courses courses) {
        MeasurementModel model = scans.get(0).sensor().model();
        double unit = SensorSettings.unit(model, 0);
        List<double[]> looks = new ArrayList<>();
        for (int k = 0; k < scans.size() && looks.size() < MOST_LOOKS; k++) {
            Scan scan = scans.get(k);
            for (Gaussian state : courses.at(scan.time()).values()) {
                double expected = scan.sensor().model().measure(state.mean())[0];
                looks.add(scan.detections().stream()
                        .mapToDouble(detection -> model.residual(0, detection.value(0), expected) / unit)
                        .toArray());
            }
        }
        List<double[]> values = scans.stream()
                .flatMap(scan -> scan.detections().stream())
                .map(detection -> IntStream.range(0, model.dimension())
                        .mapToDouble(i -> detection.value(i) / SensorSettings.unit(model, i))
                        .toArray())
                .toList();
        if (values.isEmpty() || looks.isEmpty()) {
            return own(1, 0.1, 1e-3);
        }
        double[] sides = new double[model.dimension()];
        Arrays.fill(sides, 10);
        DensityMap map = new DensityMap(values, values, sides, Integer.MAX_VALUE / 2);
        double floor =
                new DensityMap(values, values, new double[] {10}, Integer.MAX_VALUE / 2).typical() / scans.size();
        double sigma = 3;
        double seen = 0.5;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double weight = 1;
            double squares = sigma * sigma;
            for (double[] offsets : looks) {
                double total = 1 - seen;
                double spread = 0;
                for (double offset : offsets) {
                    double term = seen
                            * Math.exp(-0.5 * offset * offset / (sigma * sigma))
                            / (Math.sqrt(Angles.TURN) * sigma * floor);
                    total += term;
                    spread += term * offset * offset;
                }
                weight += 1 - (1 - seen) / total;
                squares += spread / total;
            }
            sigma = Math.max(1e-4, Math.sqrt(squares / weight));
            seen = Numbers.clamp(weight / (looks.size() + 2), 0.01, 0.99);
        }
        return own(sigma, seen, map.typical() / scans.size());
    }
}
