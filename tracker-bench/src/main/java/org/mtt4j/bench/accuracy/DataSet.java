package org.mtt4j.bench.accuracy;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.StreamSupport;

/** The shared sets, each with its metric and its best peer as its own description gives them. */
enum DataSet {
    EVERYDAY("everyday scenes, 16", "data/everyday/*", Metric.EXACT, "16"),
    REPORTED("scenes after public reports, 13", "data/reported/*", Metric.NEARLY_EXACT, "13"),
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

    final String title;
    final Metric metric;
    final String peer;
    private final String pattern;

    DataSet(String title, String pattern, Metric metric, String peer) {
        this.title = title;
        this.pattern = pattern;
        this.metric = metric;
        this.peer = peer;
    }

    static DataSet named(String key) {
        List<String> keys = Arrays.stream(values())
                .map(set -> set.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!keys.contains(key)) {
            throw new IllegalArgumentException("there is no set '" + key + "'; the sets are " + keys);
        }
        return values()[keys.indexOf(key)];
    }

    /** The folder of each scene, by name. */
    List<Path> folders(Path shared) throws IOException {
        int slash = pattern.lastIndexOf('/');
        try (DirectoryStream<Path> found =
                Files.newDirectoryStream(shared.resolve(pattern.substring(0, slash)), pattern.substring(slash + 1))) {
            return StreamSupport.stream(found.spliterator(), false)
                    .filter(Files::isDirectory)
                    .sorted()
                    .toList();
        }
    }
}
