package org.mtt4j.toolkit.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.BiFunction;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.SavedSettings;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** The file of {@code --save-state}: the settings of a run, and what its kind of run adds. */
final class RunState {
    /** These say how to read and run, and may differ when a run is resumed. */
    private static final Set<Setting> FREE = EnumSet.of(
            Setting.ONLINE,
            Setting.THREADS,
            Setting.COLUMN,
            Setting.DECIMAL,
            Setting.DATE_ORDER,
            Setting.ENCODING,
            Setting.ARRAY,
            Setting.NM,
            Setting.TIME_UNIT,
            Setting.CALIBRATION,
            Setting.HEADING,
            Setting.RAW,
            Setting.CHANNELS,
            Setting.REORDER);

    private static final long LARGEST = 1L << 30;

    private RunState() {}

    static StateWriter start(String kind, Settings settings) {
        StateWriter out = new StateWriter(kind);
        SavedSettings.write(settings.without(FREE), out);
        return out;
    }

    /**
     * Hands the saved settings, with the given ones for reading, and the rest of the file to the reader. Any fault
     * names the file.
     */
    static <T> T read(Path file, String kind, Settings given, BiFunction<Settings, StateReader, T> reader) {
        try {
            if (Files.size(file) > LARGEST) {
                throw new IOException("a saved state has at most " + LARGEST + " bytes");
            }
            StateReader in = new StateReader(Files.readAllBytes(file), kind);
            Settings saved = SavedSettings.read(in);
            for (Setting setting : Setting.values()) {
                if (!FREE.contains(setting)
                        && given.has(setting)
                        && !given.texts(setting).equals(saved.texts(setting))) {
                    throw new IllegalArgumentException("the state was saved "
                            + (saved.has(setting) ? "with another " : "without the setting ") + setting.key()
                            + "; give the same settings, or none");
                }
            }
            T result = reader.apply(
                    given.without(EnumSet.complementOf(EnumSet.copyOf(FREE))).orElse(saved), in);
            in.finish();
            return result;
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        } catch (InputException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw new InputException(file, String.valueOf(e.getMessage()));
        }
    }
}
