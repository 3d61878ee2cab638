package org.mtt4j.toolkit.jobs;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.mtt4j.toolkit.io.DetectionFiles;
import org.mtt4j.toolkit.io.Output;
import org.mtt4j.toolkit.io.Scene;
import org.mtt4j.toolkit.io.TrackWriter;
import org.mtt4j.toolkit.presets.Tracking;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** The {@code track} command: detection files to a file of tracks. */
public final class TrackJob {
    private TrackJob() {}

    /**
     * Tracks each scene of the inputs, writes the tracks and commits the output. Remarks for the user go to
     * {@code messages}.
     */
    public static void run(List<Path> inputs, Settings settings, Output output, Consumer<String> messages) {
        if (!settings.has(Setting.ARRAY)) {
            track(DetectionFiles.readScenes(inputs, settings), settings, output, messages);
            return;
        }
        try (Blocks blocks = Blocks.open(inputs.get(0), settings, messages)) {
            track(
                    List.of(RecordingScenes.read(blocks, settings, messages)),
                    settings.orElse(RecordingScenes.usual(blocks)),
                    output,
                    messages);
        }
    }

    private static void track(List<Scene> scenes, Settings settings, Output output, Consumer<String> messages) {
        TrackWriter writer = TrackWriter.open(
                output,
                scenes.get(0).frame(),
                scenes.stream().anyMatch(scene -> !scene.name().isEmpty()));
        for (Scene scene : scenes) {
            Tracking.Result result = settings.flag(Setting.ONLINE)
                    ? Tracking.online(
                            scene.scans(),
                            settings,
                            track -> writer.write(scene.name(), scene.frame(), scene.timeText(track.time()), track))
                    : Tracking.run(scene.scans(), settings);
            writer.write(scene, result.trajectories());
            messages.accept("settings: " + result.settings());
            if (result.approximateScans() > 0) {
                messages.accept(result.approximateScans()
                        + " scans passed the work budget, so their association is approximate");
            }
        }
        writer.finish();
        output.commit();
    }
}
