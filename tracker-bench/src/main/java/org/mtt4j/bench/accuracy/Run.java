package org.mtt4j.bench.accuracy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.mtt4j.toolkit.jobs.Job;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * What the command wrote for one scene.
 *
 * @param folder of the scene
 * @param alteration of the scene, if any
 * @param tracks the lines of the result
 * @param online whether each row was written before the later input was read
 */
record Run(Path folder, Optional<Alteration> alteration, List<String> tracks, boolean online) {

    static Run of(Path folder, Optional<Alteration> alteration, Settings settings) {
        Path table = folder.resolve("detections.csv");
        try {
            Path input = alteration.isPresent()
                    ? Files.write(
                            Files.createTempFile("det", ".txt"),
                            alteration.get().of(video(folder)).detections())
                    : Files.exists(table) ? table : folder.resolve("det.txt");
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            Job.on(input).settings(settings).out(out).track();
            if (alteration.isPresent()) {
                Files.delete(input);
            }
            return new Run(
                    folder,
                    alteration,
                    out.toString(StandardCharsets.UTF_8).lines().toList(),
                    settings.flag(Setting.ONLINE));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Alteration.Video video(Path folder) {
        return new Alteration.Video(lines(folder.resolve("det.txt")), lines(folder.resolve("gt.txt")));
    }

    /** The true boxes, altered as the detections were. */
    List<String> trueBoxes() {
        return alteration.map(change -> change.of(video(folder)).truth()).orElseGet(() -> lines("gt.txt"));
    }

    private Path fileIn(Path store) {
        Path scene = folder.normalize();
        return store.resolve(scene.getName(scene.getNameCount() - 2) + "-" + scene.getFileName()
                + alteration
                        .map(change -> "-" + change.name().toLowerCase(Locale.ROOT))
                        .orElse("")
                + (online ? "-online" : "-offline") + ".csv");
    }

    void store(Path store) throws IOException {
        Files.write(fileIn(Files.createDirectories(store)), tracks);
    }

    /** The same scene with the tracks that an earlier run has stored. */
    Optional<Run> stored(Path store) {
        return Optional.of(fileIn(store))
                .filter(Files::exists)
                .map(file -> new Run(folder, alteration, lines(file), online));
    }

    boolean hasBoxes() {
        return Files.exists(folder.resolve("gt.txt"));
    }

    List<String> lines(String file) {
        return lines(folder.resolve(file));
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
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
