package org.mtt4j.bench.accuracy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.toolkit.settings.Settings;

/** The shared sets, each with its metric and its best peer as its own description gives them. */
enum DataSet {
    EVERYDAY("everyday scenes, 16", "data/everyday/*", Metric.EXACT, "16"),
    POINTS("cells, fish, crowds and players, 8 scenes", "data/points/*", Metric.IDENTITIES, "0.843"),
    CLUTTER("simulated clutter, 3 scenes", "bench/clutter/*", Metric.GOSPA, "34.3"),
    SHIPS("ships in the Solent (AIS)", "data/ais", Metric.IDENTITIES, "0.818"),
    AIRCRAFT("aircraft (ADS-B)", "data/aircraft", Metric.IDENTITIES, "0.981"),
    RADAR("an air-traffic radar", "data/radar", Metric.IDENTITIES, ""),
    FERRY("a ferry's radar and lidar, 5 scenarios", "data/ferry/*", Metric.BOATS, "0.196, 2.34, 6"),
    MOT15("pedestrians (MOT15), 4 videos", "data/pedestrians/*", Metric.BOXES, "42.9, 56.5"),
    MOT17("pedestrians (MOT17), 4 videos", "data/video/MOT17*", Metric.BOXES, "56.1, 69.6"),
    DANCE("dancers (DanceTrack), 5 videos", "data/video/dance*", Metric.BOXES, "57.5, 58.9"),
    CARS("cars from a lidar (KITTI), 4 drives", "data/driving/car*", Metric.KITTI, "74.8"),
    WALKERS("pedestrians from a lidar (KITTI), 2 drives", "data/driving/pedestrian*", Metric.KITTI, "47.0");

    private final String title;
    private final String pattern;
    private final Metric metric;
    private final String peer;

    DataSet(String title, String pattern, Metric metric, String peer) {
        this.title = title;
        this.pattern = pattern;
        this.metric = metric;
        this.peer = peer;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    String row(String scene, String offline, String online) {
        return scene.isEmpty()
                ? "| " + String.join(" | ", title, metric.title(), offline, online, peer) + " |"
                : "| - " + String.join(" | ", scene, "", offline, online, "") + " |";
    }

    /** The figures of the whole set under the empty name, and then those of each scene. */
    Map<String, String> scores(Path shared, Settings settings) {
        Path glob = shared.resolve(pattern.substring(0, pattern.lastIndexOf('/')));
        try (DirectoryStream<Path> found =
                Files.newDirectoryStream(glob, pattern.substring(pattern.lastIndexOf('/') + 1))) {
            List<Path> folders = new ArrayList<>();
            found.forEach(folders::add);
            folders.removeIf(folder -> !Files.isDirectory(folder));
            Collections.sort(folders);
            List<Run> runs = new Workers(Runtime.getRuntime().availableProcessors())
                    .map(folders.size(), 1, i -> Run.of(folders.get(i), settings));
            Map<String, String> scores = new LinkedHashMap<>(Map.of("", metric.of(runs)));
            for (Run run : runs.size() > 1 ? runs : List.<Run>of()) {
                scores.put(String.valueOf(run.folder().getFileName()), metric.ofOne(run));
            }
            return scores;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
