package org.mtt4j.toolkit.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.internal.text.Markup;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * The settings as the page lists them: name, value with its unit, whether it was given or estimated, and its meaning.
 */
final class SettingsTable {
    /** Longer lists are maps and histograms, which the settings file holds. */
    private static final int MOST_VALUES = 6;

    private static final MathContext DIGITS = new MathContext(4);

    private SettingsTable() {}

    static String json(Settings used, Settings given, Frame frame, List<Scan> scans, boolean tracked) {
        StringJoiner rows = new StringJoiner(",", "[", "]");
        for (String sensor :
                Stream.concat(Stream.of(""), used.sensors().stream()).distinct().toList()) {
            // The values of a sensor without a name stand among the general ones.
            Settings own = sensor.isEmpty() ? used.forSensor(sensor) : used.ownOfSensor(sensor);
            for (Setting setting : Setting.values()) {
                List<String> values = own.texts(setting);
                if (!values.isEmpty() && setting != Setting.THREADS && setting != Setting.CONFIDENCE) {
                    rows.add(Stream.of(
                                    (sensor.isEmpty() ? "" : sensor + ": ") + setting.key(),
                                    values.size() > MOST_VALUES
                                            ? values.size() + " values"
                                            : setting == Setting.NOISE && frame.kind() != Frame.Kind.BOXES
                                                    ? noise(values, scans, sensor)
                                                    : (values.stream()
                                                                            .map(value -> setting == Setting.ORIGIN
                                                                                            || setting
                                                                                                    == Setting
                                                                                                            .SENSOR_POSITION
                                                                                    ? value
                                                                                    : rounded(value))
                                                                            .collect(Collectors.joining(", "))
                                                                    + " " + unit(setting, frame))
                                                            .strip(),
                                    given.forSensor(sensor).has(setting) ? "given" : tracked ? "estimated" : "assumed",
                                    setting.description())
                            .map(Markup::json)
                            .collect(Collectors.joining(",", "[", "]")));
                }
            }
        }
        return rows.toString();
    }

    private static String unit(Setting setting, Frame frame) {
        if (frame.kind() == Frame.Kind.BOXES
                && Set.of(Setting.NOISE, Setting.PROCESS_NOISE, Setting.SPEED).contains(setting)) {
            return "scaled by the box's size";
        }
        String length = frame.kind() == Frame.Kind.ANGULAR ? "°" : "m";
        return switch (setting) {
            case PROCESS_NOISE -> length + "²/s³";
            case SPEED -> length + "/s";
            case TARGET_SIZE, POSITION_OFFSET, SENSOR_POSITION -> "m";
            case CLUTTER_DENSITY, BIRTH_DENSITY -> "per scan and unit volume";
            case INITIAL_DENSITY -> "per unit volume";
            case DAMPING -> frame.kind() == Frame.Kind.BOXES ? "1/frame" : "1/s";
            case ORIGIN, SECTOR -> "°";
            case WAVE_SPEED -> "m/s";
            case BLOCK -> "s";
            case BAND -> "Hz";
            default ->
                Map.of("SECONDS", frame.kind() == Frame.Kind.BOXES ? "frames" : "s", "HZ", "Hz", "DEGREES", "°")
                        .getOrDefault(setting.label(), "");
        };
    }

    private static String rounded(String value) {
        if (!value.matches("-?\\d*\\.\\d+([eE][-+]?\\d+)?")) {
            return value;
        }
        BigDecimal number = new BigDecimal(value).round(DIGITS).stripTrailingZeros();
        return number.scale() < 0 ? number.toPlainString() : number.toString();
    }

    /** Each value has the unit of what the sensor measures there. */
    private static String noise(List<String> values, List<Scan> scans, String sensor) {
        Optional<MeasurementModel> model = scans.stream()
                .map(Scan::sensor)
                .filter(one -> sensor.isEmpty() || one.name().equals(sensor))
                .findFirst()
                .map(Sensor::model);
        return IntStream.range(0, values.size())
                .mapToObj(i -> rounded(values.get(i))
                        + model.filter(own -> i < own.dimension())
                                .map(own -> own.isAngle(i)
                                        ? "°"
                                        : i == 0 || (i < own.axes() && !own.isAngle(1)) ? " m" : " m/s")
                                .orElse(""))
                .collect(Collectors.joining(", "));
    }
}
