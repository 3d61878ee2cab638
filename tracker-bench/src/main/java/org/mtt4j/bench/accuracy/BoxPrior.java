package org.mtt4j.bench.accuracy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Checks the prior of a box's motion by leaving each video out: the video is tracked under the candidate that does best
 * on all the others. The candidates are the library's prior, and that with one number of the centre scaled.
 */
final class BoxPrior {
    private static final double FACTOR = 4;

    /** The library's values in frames: for the centre, the height and the width. */
    private static final List<Part> PARTS = List.of(
            new Part(Setting.DAMPING, 0.02, "0.04,0.08"),
            new Part(Setting.DIFFUSION, 1.2, "1.8,1.9"),
            new Part(Setting.PERSISTENCE, 80, "45,33"));

    private record Part(Setting setting, double centre, String sizes) {
        Settings in(Settings others, double factor) {
            return others.with(setting, factor * centre + "," + factor * centre + "," + sizes);
        }
    }

    private BoxPrior() {}

    /** Prints the videos' mean HOTA with no settings, under the worst candidate, and with each video left out. */
    static void print(List<Path> videos, Settings mode) {
        List<double[]> scores =
                candidates(mode).stream().map(prior -> hota(videos, prior)).toList();
        double leftOut = IntStream.range(0, videos.size())
                .mapToDouble(video -> scores.stream()
                        .max(Comparator.comparingDouble(all -> Numbers.sum(all) - all[video]))
                        .orElseThrow()[video])
                .sum();
        System.out.printf(
                Locale.ROOT,
                "%s: mean HOTA %.1f with no settings, %.1f with each video left out, %.1f under the worst candidate%n",
                mode.flag(Setting.ONLINE) ? "online" : "offline",
                Numbers.sum(hota(videos, mode)) / videos.size(),
                leftOut / videos.size(),
                scores.stream().mapToDouble(Numbers::sum).min().orElseThrow() / videos.size());
    }

    private static List<Settings> candidates(Settings mode) {
        Settings usual = mode;
        for (Part part : PARTS) {
            usual = part.in(usual, 1);
        }
        List<Settings> candidates = new ArrayList<>(List.of(usual));
        for (Part part : PARTS) {
            candidates.add(part.in(usual, FACTOR));
            candidates.add(part.in(usual, 1 / FACTOR));
        }
        return candidates;
    }

    private static double[] hota(List<Path> videos, Settings settings) {
        return new Workers(Runtime.getRuntime().availableProcessors())
                .map(videos.size(), 1, i -> Run.of(videos.get(i), Optional.empty(), settings)).stream()
                        .mapToDouble(run -> 100 * run.figure("HOTA", "gt.txt"))
                        .toArray();
    }

    static List<Path> videos(Path shared) throws IOException {
        List<Path> videos = new ArrayList<>();
        for (DataSet set : DataSet.values()) {
            if (set.metric == Metric.BOXES) {
                videos.addAll(set.folders(shared));
            }
        }
        return videos;
    }
}
