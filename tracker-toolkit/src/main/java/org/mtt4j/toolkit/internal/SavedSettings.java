package org.mtt4j.toolkit.internal;

import java.util.Arrays;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Settings as part of a saved state, by their keys. */
public final class SavedSettings {
    private SavedSettings() {}

    public static void write(Settings settings, StateWriter out) {
        out.list(
                Arrays.stream(Setting.values()).filter(settings::has).toList(),
                setting -> out.text(setting.name()).list(settings.texts(setting), out::text));
        out.list(settings.sensors(), name -> write(settings.ownOfSensor(name), out.text(name)))
                .list(settings.scenes(), name -> write(settings.ownOfScene(name), out.text(name)));
    }

    public static Settings read(StateReader in) {
        Settings settings = Settings.none();
        for (int left = in.count(); left > 0; left--) {
            settings = settings.with(Setting.valueOf(in.text()), in.list(in::text));
        }
        for (int left = in.count(); left > 0; left--) {
            settings = settings.withSensor(in.text(), read(in));
        }
        for (int left = in.count(); left > 0; left--) {
            settings = settings.withScene(in.text(), read(in));
        }
        return settings;
    }
}
