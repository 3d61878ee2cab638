package org.mtt4j.toolkit.internal.report;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.internal.text.Markup;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** The settings as the page lists them: name, value, unit, and whether each was given or estimated. */
final class SettingsTable {
    /** Longer lists are maps and histograms, which the settings file holds. */
    private static final int MOST_VALUES = 6;

    private SettingsTable() {}

    static String json(Settings used, Settings given, Frame frame, boolean tracked) {
        StringJoiner rows = new StringJoiner(",", "[", "]");
        for (String sensor :
                Stream.concat(Stream.of(""), used.sensors().stream()).distinct().toList()) {
            // The values of a sensor without a name stand among the general ones.
            Settings own = sensor.isEmpty() ? used.forSensor(sensor) : used.ownOfSensor(sensor);
            for (Setting setting : Setting.values()) {
                List<String> values = own.texts(setting);
                if (!values.isEmpty() && setting != Setting.THREADS) {
                    rows.add(Stream.of(
                                    (sensor.isEmpty() ? "" : sensor + ": ") + setting.key(),
                                    values.size() > MOST_VALUES ? values.size() + " values" : String.join(", ", values),
                                    unit(setting, frame),
                                    given.forSensor(sensor).has(setting) ? "given" : tracked ? "estimated" : "assumed")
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
            case NOISE -> frame.kind() == Frame.Kind.CARTESIAN ? "m, ° or m/s, by column" : length;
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
}
