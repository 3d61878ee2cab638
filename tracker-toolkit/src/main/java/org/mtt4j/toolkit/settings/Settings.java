package org.mtt4j.toolkit.settings;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.Checks;

/**
 * Values for some of the {@link Setting}s, overall and per sensor. Immutable; each value is checked when it
 * is set.
 *
 * <pre>{@code
 * Settings known = Settings.none().with(Setting.NOISE, 10).with(Setting.METHOD, "jpda");
 * }</pre>
 */
public final class Settings {
    private static final Settings NONE = new Settings(Map.of(), Map.of(), Map.of());

    /** Values are kept as text, which gives a number back exactly. */
    private final Map<Setting, List<String>> values;

    private final Map<String, Settings> sensors;
    private final Map<String, Settings> scenes;

    private Settings(Map<Setting, List<String>> values, Map<String, Settings> sensors, Map<String, Settings> scenes) {
        this.values = values;
        this.sensors = sensors;
        this.scenes = scenes;
    }

    /** With every setting open. */
    public static Settings none() {
        return NONE;
    }

    /** Sets numbers, in the units of the command line: metres, seconds and degrees. */
    public Settings with(Setting setting, double... numbers) {
        return with(
                setting,
                Arrays.stream(numbers)
                        .mapToObj(number -> number == Math.rint(number) && Math.abs(number) < 1e15
                                ? Long.toString((long) number)
                                : Double.toString(number))
                        .toList());
    }

    /** Sets a name, a flag ({@code true} or {@code false}), or numbers separated by commas. */
    public Settings with(Setting setting, String text) {
        return with(setting, isText(setting) ? List.of(text) : List.of(text.split(",", -1)));
    }

    /** Sets a list, one text for each value. */
    public Settings with(Setting setting, List<String> parts) {
        List<String> stripped = parts.stream().map(String::strip).toList();
        check(setting, stripped);
        Map<Setting, List<String>> more = new TreeMap<>(values);
        more.put(setting, stripped);
        return new Settings(more, sensors, scenes);
    }

    /** With this setting open again, in general and for every sensor and scene. */
    public Settings without(Setting setting) {
        return without(Set.of(setting));
    }

    /** Gives one sensor values of its own, which beat the overall ones. */
    public Settings withSensor(String name, Settings own) {
        for (Setting setting : own.values.keySet()) {
            if (!setting.perSensor()) {
                throw new IllegalArgumentException(setting.key() + " cannot differ between sensors");
            }
        }
        Map<String, Settings> more = new TreeMap<>(sensors);
        more.put(name, own);
        return new Settings(values, more, scenes);
    }

    /**
     * These settings, and for what they leave open the others'. A general value here beats one for a sensor or a scene
     * there.
     */
    public Settings orElse(Settings others) {
        Map<Setting, List<String>> merged = new TreeMap<>(others.values);
        merged.putAll(values);
        return new Settings(merged, mergeTables(sensors, others.sensors), mergeTables(scenes, others.scenes));
    }

    /** The overall settings with this sensor's own laid over them. */
    public Settings forSensor(String name) {
        return ownOfSensor(name).orElse(new Settings(values, Map.of(), Map.of()));
    }

    /** Only what is set for this sensor by name. */
    public Settings ownOfSensor(String name) {
        return sensors.getOrDefault(name, NONE);
    }

    /** The sensors that have values of their own. */
    public Set<String> sensors() {
        return Collections.unmodifiableSet(sensors.keySet());
    }

    /** Whether the setting is given, and not open. */
    public boolean has(Setting setting) {
        return values.containsKey(setting);
    }

    /** The values as text; none if the setting is open. */
    public List<String> texts(Setting setting) {
        return values.getOrDefault(setting, List.of());
    }

    /** The first value as text, or the fallback if the setting is open. */
    public String text(Setting setting, String fallback) {
        return has(setting) ? texts(setting).get(0) : fallback;
    }

    /** False if the setting is open. */
    public boolean flag(Setting setting) {
        return text(setting, "false").equals("true");
    }

    /** The values as numbers; none if the setting is open. */
    public double[] numbers(Setting setting) {
        List<String> texts = texts(setting);
        double[] numbers = new double[texts.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = Double.parseDouble(texts.get(i));
        }
        return numbers;
    }

    /** The first value as a number, or the fallback if the setting is open. */
    public double number(Setting setting, double fallback) {
        return has(setting) ? numbers(setting)[0] : fallback;
    }

    private static boolean isText(Setting setting) {
        return setting.kind() == Setting.Kind.TEXT
                || setting.kind() == Setting.Kind.TEXTS
                || setting.kind() == Setting.Kind.PATH;
    }

    private static void check(Setting setting, List<String> parts) {
        String name = setting.key();
        boolean many = setting.kind().name().endsWith("S") || setting == Setting.ARRAY;
        if (parts.isEmpty() || (parts.size() > 1 && !many)) {
            throw new IllegalArgumentException(
                    name + " takes " + (many ? "at least " : "") + "one value, but has " + parts.size());
        }
        for (String part : parts) {
            try {
                switch (setting.kind()) {
                    case FLAG -> {
                        if (!part.equals("true") && !part.equals("false")) {
                            throw new IllegalArgumentException(name + " must be true or false, but is '" + part + "'");
                        }
                    }
                    case INTEGER -> Checks.finite(name, (double) Long.parseLong(part));
                    case COUNT, COUNTS -> Checks.atLeast(name, Integer.parseInt(part), 1);
                    case POSITIVE, POSITIVES -> Checks.positive(name, Double.parseDouble(part));
                    case NON_NEGATIVE, NON_NEGATIVES -> Checks.nonNegative(name, Double.parseDouble(part));
                    case NUMBERS -> Checks.finite(name, Double.parseDouble(part));
                    case PROBABILITY -> Checks.probability(name, Double.parseDouble(part));
                    default -> {
                        if (part.isEmpty()) {
                            throw new IllegalArgumentException(name + " is empty");
                        }
                    }
                }
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException(
                        name + " must be a " + (setting.kind().compareTo(Setting.Kind.COUNTS) <= 0 ? "whole " : "")
                                + "number, but is '" + part + "'",
                        e);
            }
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings that
                && values.equals(that.values)
                && sensors.equals(that.sensors)
                && scenes.equals(that.scenes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(values, sensors, scenes);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner("; ");
        values.forEach((setting, parts) -> text.add(setting.key() + " " + String.join(",", parts)));
        sensors.forEach((name, own) -> text.add(name + " (" + own + ")"));
        return text.toString();
    }

    private Map<String, Settings> mergeTables(Map<String, Settings> own, Map<String, Settings> others) {
        Map<String, Settings> merged = new TreeMap<>(own);
        others.forEach((name, theirs) -> merged.merge(name, theirs.without(values.keySet()), Settings::orElse));
        return merged;
    }

    /** The same for several. */
    public Settings without(Collection<Setting> unwanted) {
        Map<Setting, List<String>> kept = new TreeMap<>(values);
        kept.keySet().removeAll(unwanted);
        Map<String, Settings> keptSensors = new TreeMap<>();
        Map<String, Settings> keptScenes = new TreeMap<>();
        sensors.forEach((name, own) -> keptSensors.put(name, own.without(unwanted)));
        scenes.forEach((name, own) -> keptScenes.put(name, own.without(unwanted)));
        return new Settings(kept, keptSensors, keptScenes);
    }

    /** With settings that hold for one scene of a file alone. */
    public Settings withScene(String name, Settings own) {
        Map<String, Settings> more = new TreeMap<>(scenes);
        more.put(name, own);
        return new Settings(values, sensors, more);
    }

    /** A scene's own settings, and the general ones for the rest. */
    public Settings forScene(String name) {
        return ownOfScene(name).orElse(new Settings(values, sensors, Map.of()));
    }

    /** Only what was set for this scene. */
    public Settings ownOfScene(String name) {
        return scenes.getOrDefault(name, NONE);
    }

    /** The names of the scenes that have settings of their own. */
    public Set<String> scenes() {
        return Collections.unmodifiableSet(scenes.keySet());
    }
}
