package org.mtt4j.toolkit.settings;

import java.util.HashMap;
import java.util.Map;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Matrices;

/**
 * Puts settings, which are in the units of files, on the sensors of scans. What the settings leave open
 * stays as the sensor has it. Not thread-safe.
 */
public final class SensorSettings {
    private record Applied(Sensor before, Sensor after) {}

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
        Applied applied = latest.get(scan.sensor().name());
        if (applied == null || !applied.before().equals(scan.sensor())) {
            applied = new Applied(scan.sensor(), configure(scan.sensor()));
            latest.put(scan.sensor().name(), applied);
        }
        return new Scan(scan.time(), applied.after(), scan.detections());
    }

    private Sensor configure(Sensor given) {
        Settings own = settings.forSensor(given.name());
        MeasurementModel model = given.model();
        Sensor sensor =
                given.withDetectionProbability(own.number(Setting.DETECTION_PROBABILITY, given.detectionProbability()));
        if (own.has(Setting.NOISE)) {
            double[] sigmas = own.numbers(Setting.NOISE, model.dimension(), "measured columns");
            for (int i = 0; i < sigmas.length; i++) {
                sigmas[i] *= unit(model, i);
            }
            sensor = sensor.withModel(model.withNoise(Matrices.variances("noise", sigmas)));
        }
        if (own.has(Setting.CLUTTER_DENSITY)) {
            sensor = sensor.withClutterDensity(own.number(Setting.CLUTTER_DENSITY, 0) / unitVolume(model));
        }
        if (own.has(Setting.BIRTH_DENSITY)) {
            sensor = sensor.withBirthDensity(own.number(Setting.BIRTH_DENSITY, 0) / unitVolume(model));
        }
        return own.number(Setting.REPORT_INTERVAL, 0) > 0
                ? sensor.withReportInterval(own.number(Setting.REPORT_INTERVAL, 0))
                : sensor;
    }
}
