package org.mtt4j.toolkit.internal;

import java.util.List;
import java.util.stream.Stream;
import org.mtt4j.core.Attribute;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** What the trackers and the tuner ask of settings. */
public final class SettingValues {
    /** What the tuner always gives; settings that have them all are not estimated again. */
    private static final List<Setting> CORE = List.of(
            Setting.NOISE,
            Setting.PROCESS_NOISE,
            Setting.DETECTION_PROBABILITY,
            Setting.CLUTTER_DENSITY,
            Setting.BIRTH_DENSITY,
            Setting.SPEED,
            Setting.REPORT_INTERVAL);

    private SettingValues() {}

    /** Whether nothing is left to estimate for the sensor of this name. */
    public static boolean areComplete(Settings settings, String sensor) {
        Settings own = settings.forSensor(sensor);
        for (Setting setting : CORE) {
            if (!own.has(setting)) {
                return false;
            }
        }
        return true;
    }

    /** Exactly this many numbers, from that many or from one that stands for all. */
    public static double[] each(Settings settings, Setting setting, int count, String what) {
        double[] given = settings.numbers(setting);
        double[] numbers = new double[count];
        if (given.length != 1 && given.length != count) {
            throw new IllegalArgumentException(setting.key() + " needs one value, or one for each of the " + count + " "
                    + what + ", but has " + given.length);
        }
        for (int i = 0; i < count; i++) {
            numbers[i] = given[i % given.length];
        }
        return numbers;
    }

    public static long seed(Settings settings) {
        return Long.parseLong(settings.text(Setting.SEED, "1"));
    }

    /** Who gives the whole model gets it from the first scan on, and not guesses of the rest from a few scans. */
    public static Settings withUsualBirths(Settings given) {
        if (!Stream.of(Setting.NOISE, Setting.PROCESS_NOISE, Setting.DETECTION_PROBABILITY)
                        .allMatch(given::has)
                || given.number(Setting.CLUTTER_DENSITY, 0) == 0
                || given.number(Setting.PROCESS_NOISE, 0) == 0) {
            return given;
        }
        return given.orElse(Settings.none()
                .with(Setting.BIRTH_DENSITY, given.number(Setting.CLUTTER_DENSITY, 0) / 200)
                .with(Setting.SPEED, Math.sqrt(200 * given.number(Setting.PROCESS_NOISE, 0))));
    }

    /** The numeric features that are named, each once. */
    public static List<Attribute<Double>> features(Settings settings) {
        return settings.texts(Setting.FEATURES).stream()
                .flatMap(text -> Stream.of(text.split(",", -1)))
                .map(String::strip)
                .distinct()
                .map(Attribute::feature)
                .toList();
    }
}
