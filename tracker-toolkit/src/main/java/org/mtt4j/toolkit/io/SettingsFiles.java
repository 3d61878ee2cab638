package org.mtt4j.toolkit.io;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.internal.text.TextInput;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * Settings as TOML: the options' names as keys, a {@code [sensor.NAME]} table per sensor, and the format's
 * version.
 *
 * <pre>{@code
 * Tracker tracker = Tracking.online(SettingsFiles.read(Path.of("settings.toml")));
 * }</pre>
 */
public final class SettingsFiles {
    private static final int VERSION = 1;
    private static final int LARGEST = 1 << 22;

    private SettingsFiles() {}

    /**
     * Throws an {@link InputException} that names the line of a bad or unknown key. Paths count from the file's
     * folder.
     */
    public static Settings read(Path path) {
        CharBuffer text = CharBuffer.allocate(LARGEST);
        try (Reader reader = TextInput.open(path, Settings.none())) {
            while (reader.read(text) >= 0) {
                if (!text.hasRemaining()) {
                    throw new InputException(path, "a settings file may hold at most " + LARGEST + " characters");
                }
            }
        } catch (IOException e) {
            throw Faults.unreadable(path, e);
        }
        TomlParseResult toml =
                Toml.parse(text.flip().toString().replace("\r\n", "\n").replace('\r', '\n'));
        if (toml.hasErrors()) {
            throw new InputException(
                    path,
                    toml.errors().get(0).position().line(),
                    "not TOML: " + toml.errors().get(0).getMessage());
        }
        Object version = toml.get("version");
        if (version != null && !version.toString().matches(VERSION + "(\\.0)?")) {
            throw new InputException(
                    path,
                    line(toml, "version"),
                    "this release reads settings of version " + VERSION + ", not " + version);
        }
        return table(path, toml, true);
    }

    private static Settings table(Path path, TomlTable table, boolean top) {
        Settings settings = Settings.none();
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            String key = entry.getKey();
            String spelled = key.toLowerCase(Locale.ROOT).replace('_', '-');
            Optional<Setting> setting = Arrays.stream(Setting.values())
                    .filter(known -> known.key().equals(spelled))
                    .findFirst();
            try {
                if (setting.isPresent()) {
                    settings = settings.with(setting.get(), values(path, setting.get(), entry.getValue()));
                } else if (top
                        && key.equals("scene")
                        && entry.getValue() instanceof TomlTable scenes
                        && holdsOnlyTables(scenes)) {
                    for (Map.Entry<String, Object> scene : scenes.entrySet()) {
                        settings = settings.withScene(scene.getKey(), table(path, (TomlTable) scene.getValue(), true));
                    }
                } else if (top && entry.getValue() instanceof TomlTable inner) {
                    settings = withSensors(path, settings, key, inner);
                } else if (!(top && key.equals("version"))) {
                    throw new IllegalArgumentException(
                            "there is no setting " + Faults.quoted(key) + "; the keys are the names of the options");
                }
            } catch (InputException e) {
                throw e;
            } catch (IllegalArgumentException e) {
                throw new InputException(path, line(table, key), String.valueOf(e.getMessage()));
            }
        }
        return settings;
    }

    /** Takes both [sensor.NAME] and a bare [NAME]. */
    private static Settings withSensors(Path path, Settings settings, String key, TomlTable table) {
        if (!key.matches("sensors?") || !holdsOnlyTables(table)) {
            return settings.withSensor(key, table(path, table, false));
        }
        Settings all = settings;
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            all = all.withSensor(entry.getKey(), table(path, (TomlTable) entry.getValue(), false));
        }
        return all;
    }

    private static List<String> values(Path path, Setting setting, Object value) {
        if (value instanceof TomlArray array) {
            return array.toList().stream().map(String::valueOf).toList();
        }
        if (value instanceof TomlTable roles) {
            return roles.entrySet().stream()
                    .map(entry -> entry.getKey() + "=" + entry.getValue())
                    .toList();
        }
        return Settings.none()
                .with(
                        setting,
                        setting.kind() == Setting.Kind.PATH
                                ? path.resolveSibling(value.toString()).toString()
                                : value.toString())
                .texts(setting);
    }

    private static int line(TomlTable table, String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? 1 : position.line();
    }

    /** The settings as commented TOML, which {@link #read} turns back into equal settings. */
    public static String toToml(Settings settings) {
        StringBuilder toml = new StringBuilder(
                "# mtt4j settings, for --config. Units are metres, seconds and degrees.\nversion = " + VERSION + "\n");
        appendWithSensors(toml, "", settings);
        for (String scene : settings.scenes()) {
            appendWithSensors(
                    toml.append("\n[scene.").append(quoted(scene)).append("]\n"),
                    "scene." + quoted(scene) + ".",
                    settings.ownOfScene(scene));
        }
        return toml.toString();
    }

    private static void append(StringBuilder toml, Settings settings) {
        for (Setting setting : Setting.values()) {
            if (settings.has(setting)) {
                List<String> parts = settings.texts(setting).stream()
                        .map(part -> switch (setting.kind()) {
                            case TEXT, TEXTS, PATH -> quoted(part);
                            default ->
                                part.matches("true|false|-?(0|[1-9]\\d{0,17})")
                                        ? part
                                        : Double.toString(Double.parseDouble(part));
                        })
                        .toList();
                toml.append("\n# ")
                        .append(setting.description())
                        .append('\n')
                        .append(setting.key())
                        .append(" = ")
                        .append(parts.size() == 1 ? parts.get(0) : parts.toString())
                        .append('\n');
            }
        }
    }

    private static String quoted(String text) {
        return "\"" + Toml.tomlEscape(text) + "\"";
    }

    private static boolean holdsOnlyTables(TomlTable table) {
        return table.entrySet().stream().allMatch(entry -> entry.getValue() instanceof TomlTable);
    }

    private static void appendWithSensors(StringBuilder toml, String prefix, Settings settings) {
        append(toml, settings);
        for (String sensor : settings.sensors()) {
            append(
                    toml.append("\n[")
                            .append(prefix)
                            .append("sensor.")
                            .append(quoted(sensor))
                            .append("]\n"),
                    settings.ownOfSensor(sensor));
        }
    }
}
