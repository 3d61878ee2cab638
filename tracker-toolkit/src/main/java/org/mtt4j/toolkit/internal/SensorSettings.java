package org.mtt4j.toolkit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Puts settings, which are in the units of files, on the sensors of scans. What the settings leave open
 * stays as the sensor has it. Not thread-safe.
 */
public final class SensorSettings {
    private record Applied(Sensor before, Sensor after, UnaryOperator<Sensor> change) {}

    private final Settings settings;
    private final Map<String, Applied> latest = new HashMap<>();

    public SensorSettings(Settings settings) {
        this.settings = settings;
    }

    /** The size of the file's unit for one value of a measurement, in the library's units. */
    public static double unit(MeasurementModel model, int index) {
        return model.isAngle(index) ? Math.toRadians(1) : 1;
    }

    /** The same for a volume of measurement space. */
    public static double unitVolume(MeasurementModel model) {
        double volume = 1;
        for (int i = 0; i < model.dimension(); i++) {
            volume *= unit(model, i);
        }
        return volume;
    }

    public Scan apply(Scan scan) {
        return new Scan(scan.time(), apply(scan.sensor()), scan.detections());
    }

    public Sensor apply(Sensor given) {
        Applied applied = latest.get(given.name());
        if (applied == null || !applied.before().equals(given)) {
            UnaryOperator<Sensor> change = applied == null
                            || applied.before().model().dimension()
                                    != given.model().dimension()
                    ? change(given)
                    : applied.change();
            applied = new Applied(given, change.apply(given), change);
            latest.put(given.name(), applied);
        }
        return applied.after();
    }

    public static List<Scan> applied(Settings settings, List<Scan> scans) {
        SensorSettings sensors = new SensorSettings(settings);
        return scans.stream().map(sensors::apply).toList();
    }

    /** Reads the settings once, since a sensor that moves is a new one at every scan. */
    private UnaryOperator<Sensor> change(Sensor first) {
        Settings own = settings.forSensor(first.name());
        MeasurementModel model = first.model();
        List<UnaryOperator<Sensor>> steps = new ArrayList<>();
        if (own.has(Setting.DETECTION_PROBABILITY)) {
            double probability = own.number(Setting.DETECTION_PROBABILITY, 1);
            steps.add(sensor -> sensor.withDetectionProbability(probability));
        }
        if (own.has(Setting.NOISE)) {
            double[] sigmas = SettingValues.each(own, Setting.NOISE, model.dimension(), "measured columns");
            Arrays.setAll(sigmas, i -> sigmas[i] * unit(model, i));
            DMatrixRMaj noise = Matrices.variances("noise", sigmas);
            steps.add(sensor -> sensor.withModel(sensor.model().withNoise(noise)));
        }
        if (own.has(Setting.CLUTTER_DENSITY)) {
            ToDoubleFunction<Detection> clutter =
                    DensityMap.read(own.number(Setting.CLUTTER_DENSITY, 0), own.numbers(Setting.CLUTTER_MAP), model);
            steps.add(sensor -> sensor.withClutterMap(clutter));
        }
        if (own.has(Setting.BIRTH_DENSITY)) {
            double births = own.number(Setting.BIRTH_DENSITY, 0) / unitVolume(model);
            steps.add(sensor -> sensor.withBirthDensity(births));
        }
        if (own.has(Setting.COVERAGE)) {
            double[] rings = own.numbers(Setting.COVERAGE);
            double[] centre = own.numbers(Setting.SENSOR_POSITION);
            steps.add(sensor -> covering(sensor, sensor.position().length > 0 ? sensor.position() : centre, rings));
        }
        if (own.has(Setting.AMPLITUDE_RATIOS)) {
            DoubleUnaryOperator ratio = steps(own.numbers(Setting.AMPLITUDE_RATIOS));
            steps.add(sensor -> sensor.withAmplitudeRatio(ratio));
        }
        double interval = own.number(Setting.REPORT_INTERVAL, 0);
        if (interval > 0) {
            steps.add(sensor -> sensor.withReportInterval(interval));
        }
        return given -> {
            Sensor sensor = given;
            for (UnaryOperator<Sensor> step : steps) {
                sensor = step.apply(sensor);
            }
            return sensor;
        };
    }

    private static Sensor covering(Sensor sensor, double[] centre, double[] rings) {
        if (centre.length < 2 || sensor.model().axes() < 2) {
            throw new IllegalArgumentException(
                    "coverage needs targets in a plane, and sensor_x and sensor_y or sensor-position");
        }
        return sensor.withCoverage(state -> {
            double share = Math.sqrt((state[0] - centre[0]) * (state[0] - centre[0])
                            + (state[1] - centre[1]) * (state[1] - centre[1]))
                    / rings[0];
            return !(share < 1)
                    ? 0
                    : rings.length == 1 ? 1 : Math.min(1, rings[1 + (int) (share * (rings.length - 1))]);
        });
    }

    private static DoubleUnaryOperator steps(double[] pairs) {
        if (pairs.length % 2 != 0) {
            throw new IllegalArgumentException("amplitude-ratios needs pairs of values");
        }
        return amplitude -> {
            int at = 0;
            while (at + 2 < pairs.length && amplitude >= pairs[at + 2]) {
                at += 2;
            }
            return pairs[at + 1];
        };
    }
}
