package org.mtt4j.toolkit.io;

import java.nio.file.Path;
import java.util.List;
import org.mtt4j.core.Scan;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.Scene;
import org.mtt4j.toolkit.internal.table.SceneTables;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Reads tables of detections into scans, in memory. A bad file gives an {@link InputException}. The sensors
 * have nominal settings until {@code Tracking} replaces them.
 *
 * <pre>{@code
 * List<Scan> scans = DetectionFiles.read(Path.of("detections.csv"));
 * }</pre>
 */
public final class DetectionFiles {
    private DetectionFiles() {}

    /** The scans of a file that holds one scene, in time order. */
    public static List<Scan> read(Path path) {
        List<Scene> scenes = readScenes(List.of(path), Settings.none());
        if (scenes.size() > 1) {
            throw new InputException(path, "the file holds " + scenes.size() + " scenes; read it with readScenes");
        }
        return scenes.get(0).scans();
    }

    /**
     * The scenes of one or more files of the same place and time, in the order of their first rows; at least
     * one. Rows are numbered on from file to file. The path {@code -} is standard input.
     */
    public static List<Scene> readScenes(List<Path> paths, Settings settings) {
        return SceneTables.read(paths, settings, message -> {});
    }
}
