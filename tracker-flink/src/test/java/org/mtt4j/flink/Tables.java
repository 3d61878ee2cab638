package org.mtt4j.flink;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.mtt4j.toolkit.jobs.Job;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Inputs of the job, and what it and {@code track --online} make of them. */
final class Tables {
    private Tables() {}

    /** Scenes one after another, each from time 0, with five targets that circle far apart. */
    static Path scenes(Path file, int scenes, int scans) throws IOException {
        Random random = new Random(1);
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("scene,time,x,y\n");
            for (int scene = 0; scene < scenes; scene++) {
                for (int time = 0; time < scans; time++) {
                    for (int target = 0; target < 5; target++) {
                        out.write("s" + scene + "," + time + ","
                                + noisy(1000 * target + 200 * Math.cos(0.02 * time + target), random) + ","
                                + noisy(200 * Math.sin(0.02 * time + target), random) + "\n");
                    }
                }
            }
        }
        return file;
    }

    private static double noisy(double value, Random random) {
        return Math.rint(10 * (value + random.nextGaussian())) / 10;
    }

    static Path online(Path input, Settings settings, String name) {
        Path tracks = input.resolveSibling(name);
        Job.on(input)
                .settings(settings.with(Setting.ONLINE, "true"))
                .out(tracks)
                .track();
        return tracks;
    }

    /** The committed parts in one of the job's folders. */
    static List<Path> parts(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().startsWith("part"))
                    .toList();
        }
    }

    /** The number of rows without the headers, and a sum of their hashes that does not depend on their order. */
    static List<Long> digest(List<Path> files) throws IOException {
        long[] sums = new long[2];
        for (Path file : files) {
            try (Stream<String> lines = Files.lines(file)) {
                lines.skip(1).forEach(line -> {
                    sums[0]++;
                    sums[1] += new SplittableRandom(line.hashCode()).nextLong();
                });
            }
        }
        return List.of(sums[0], sums[1]);
    }

    /** Writes the settings of a quick tracker for those scenes. */
    static Path jpdaSettings(Path folder) throws IOException {
        return Files.writeString(
                folder.resolve("settings.toml"),
                "method = \"jpda\"\nnoise = 1\nprocess-noise = 0.1\ndetection-probability = 0.99\nclutter-density = 1e-7\nreport-interval = 0\n");
    }
}
