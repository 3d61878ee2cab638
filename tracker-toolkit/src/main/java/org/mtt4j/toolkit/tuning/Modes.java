package org.mtt4j.toolkit.tuning;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.toolkit.internal.SettingValues;
import org.mtt4j.toolkit.internal.Space;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Turns the settings of one Gaussian model into those of four modes with outliers, and back. */
final class Modes {
    private static final int MODES = 4;
    private static final double ROUGH_NOISE = 0.25;
    private static final double ROUGH_TURN = 0.3;

    private final Map<String, MeasurementModel> sensors;
    private final Settings given;
    private final Space space;
    private final double step;

    Modes(Map<String, MeasurementModel> sensors, Settings given, Space space, double step) {
        this.sensors = sensors;
        this.given = given;
        this.space = space;
        this.step = step;
    }

    Settings enriched(Settings plain) {
        double noise = sensors.keySet().stream()
                .mapToDouble(name -> plain.forSensor(name).numbers(Setting.NOISE)[0])
                .min()
                .orElseThrow();
        double[] sizes = new double[space.axes() > 2 ? 4 : 2];
        Arrays.fill(sizes, 4);
        sizes[0] = 0.05;

        Settings rich = scaled(plain, Setting.PROCESS_NOISE, 0.1)
                .with(Setting.MODES, 1, 40, 10)
                .with(Setting.MODE_NOISE, 1, 1, 6, 1)
                .with(Setting.MODE_SHARES, 1, 0.4, 0.15, 0.3)
                .with(Setting.OUTLIERS, sizes);
        return given.orElse(Estimates.with(
                Estimates.with(rich, Setting.MODE_TIME, 20 * step), Setting.STILL, 0.01 * noise * noise / step));
    }

    /** The commoner of the two fitted moving modes alone. */
    Settings simplified(Settings rich) {
        return given.orElse(byCommonMode(rich)
                .without(Set.of(
                        Setting.MODES,
                        Setting.MODE_NOISE,
                        Setting.MODE_SHARES,
                        Setting.MODE_TIME,
                        Setting.STILL,
                        Setting.OUTLIERS)));
    }

    /** The same model, with the process noise of the commoner fitted mode, since that is the figure that users read. */
    static Settings byCommonMode(Settings rich) {
        double[] shares = SettingValues.each(rich, Setting.MODE_SHARES, MODES, "modes");
        double factor = rich.numbers(Setting.MODES)[shares[1] > shares[0] ? 1 : 0];
        return scaled(scaled(rich, Setting.PROCESS_NOISE, factor), Setting.MODES, 1 / factor);
    }

    private static Settings scaled(Settings settings, Setting setting, double factor) {
        return Estimates.with(
                settings,
                setting,
                Arrays.stream(settings.numbers(setting))
                        .map(value -> value * factor)
                        .toArray());
    }

    /**
     * The third mode is not fitted, but set by how far a target moves between two looks. Tracks end where the model
     * fails, so they never show how bad it can get; without this mode each round would fit tighter and break more.
     */
    Settings withRoughMode(Settings settings) {
        if (!settings.has(Setting.MODES) || given.has(Setting.MODES) || given.has(Setting.MODE_NOISE)) {
            return settings;
        }
        double speed = settings.numbers(Setting.SPEED)[0];
        double[] modes = settings.numbers(Setting.MODES);
        double[] noises = settings.numbers(Setting.MODE_NOISE);
        double finest = sensors.keySet().stream()
                .mapToDouble(name -> settings.forSensor(name).numbers(Setting.NOISE)[0])
                .min()
                .orElseThrow();
        modes[2] = Math.max(1, Math.pow(ROUGH_TURN * speed, 2) / step / settings.numbers(Setting.PROCESS_NOISE)[0]);
        noises[2] = Math.max(
                4,
                sensors.values().stream().allMatch(Position.class::isInstance)
                        ? ROUGH_NOISE * speed * step / finest
                        : 0);
        double[] outliers = settings.numbers(Setting.OUTLIERS);
        double[] columns =
                settings.forSensor(sensors.keySet().iterator().next()).numbers(Setting.NOISE);
        // Likewise a wrong height is wrong by any amount.
        if (space.axes() == 3
                && outliers.length == 4
                && columns.length >= 3
                && sensors.values().stream().allMatch(Position.class::isInstance)) {
            outliers[3] = Math.max(10, 2 * speed * step / columns[2]);
        }
        return Estimates.with(
                Estimates.with(Estimates.with(settings, Setting.MODES, modes), Setting.MODE_NOISE, noises),
                Setting.OUTLIERS,
                outliers);
    }
}
