package org.mtt4j.bench.accuracy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mtt4j.toolkit.jobs.Job;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * What the command wrote for one scene.
 *
 * @param folder of the scene
 * @param tracks the lines of the result
 * @param online whether each row was written before the later input was read
 */
record Run(Path folder, List<String> tracks, boolean online) {
    static Run of(Path folder, Settings settings) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Path table = folder.resolve("detections.csv");
        Job.on(Files.exists(table) ? table : folder.resolve("det.txt"))
                .settings(settings)
                .out(out)
                .track();
        return new Run(folder, out.toString(StandardCharsets.UTF_8).lines().toList(), settings.flag(Setting.ONLINE));
    }

    boolean hasBoxes() {
        return Files.exists(folder.resolve("gt.txt"));
    }

    List<String> lines(String file) {
        try {
            return Files.readAllLines(folder.resolve(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The figures of the command {@code score}. */
    static Map<String, Double> score(List<String> tracks, List<String> truth) {
        try {
            Path found = Files.write(Files.createTempFile("tracks", ".csv"), tracks);
            Path real = Files.write(Files.createTempFile("truth", ".csv"), truth);
            try {
                return Job.on(found).truth(real).score();
            } finally {
                Files.delete(found);
                Files.delete(real);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    double figure(String name, String truth) {
        return Objects.requireNonNull(score(tracks, lines(truth)).get(name));
    }
}
