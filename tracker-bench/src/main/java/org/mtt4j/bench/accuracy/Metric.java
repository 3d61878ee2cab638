package org.mtt4j.bench.accuracy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mtt4j.core.metrics.Box;
import org.mtt4j.core.metrics.IdentityScore;

/** How a set is scored. */
enum Metric {
    EXACT("scenes right"),
    NEARLY_EXACT("scenes right"),
    IDENTITIES("IDF1"),
    GOSPA("GOSPA, m"),
    BOATS("missed, other tracks, switches"),
    BOXES("HOTA, IDF1"),
    KITTI("HOTA");

    /** A scene is right with one track per target and at least this IDF1. */
    private static final double RIGHT = 0.99;

    /** Online it may have a tenth more ids and one, and this IDF1. */
    private static final double RIGHT_ONLINE = 0.8;

    /** A harder scene may have as many ids in both modes, and needs this IDF1 offline and online. */
    private static final double NEARLY_RIGHT = 0.96;

    private static final double NEARLY_RIGHT_ONLINE = 0.93;

    /** In the everyday scenes a box counts where it overlaps one of the truth by this. */
    private static final double EVERYDAY_OVERLAP = 0.3;

    /** More frames and ids than any video has. */
    private static final long PER_VIDEO = 1_000_000;

    private final String title;

    Metric(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    /** Means over the scenes; boxes are pooled. */
    String of(List<Run> runs) {
        return switch (this) {
            case EXACT, NEARLY_EXACT ->
                text("%d", runs.stream().filter(this::isRight).count());
            case IDENTITIES -> text("%.3f", mean(runs, run -> run.figure("idf1", "identities.csv")));
            case GOSPA -> text("%.1f", mean(runs, run -> run.figure("gospa", "truth.csv")));
            case KITTI -> KittiScore.hota(runs);
            case BOATS -> {
                List<BoatScore> boats = runs.stream().map(BoatScore::of).toList();
                yield text(
                        "%.3f, %.2f, %d",
                        mean(boats, BoatScore::missed),
                        mean(boats, BoatScore::otherTracks),
                        boats.stream().mapToInt(BoatScore::switches).sum());
            }
            case BOXES -> meanOverCopies(runs);
        };
    }

    private boolean isRight(Run run) {
        Identities found = Identities.of(run);
        if (this == NEARLY_EXACT) {
            return found.hasFewSpareIds() && found.idf1 >= (run.online() ? NEARLY_RIGHT_ONLINE : NEARLY_RIGHT);
        }
        return run.online()
                ? found.tracks >= found.targets && found.hasFewSpareIds() && found.idf1 >= RIGHT_ONLINE
                : found.tracks == found.targets && found.idf1 >= RIGHT;
    }

    /** HOTA and IDF1 of the pooled videos under each alteration, and the mean of those. */
    static String meanOverCopies(List<Run> runs) {
        List<Map<String, Double>> copies = runs.stream()
                .map(Run::alteration)
                .distinct()
                .map(alteration -> runs.stream()
                        .filter(run -> run.alteration().equals(alteration))
                        .toList())
                .map(copy -> Run.score(pooled(copy, Run::tracks), pooled(copy, Run::trueBoxes)))
                .toList();
        return text(
                "%.1f, %.1f",
                100 * mean(copies, figures -> figures.getOrDefault("HOTA", 0.0)),
                100 * mean(copies, figures -> figures.getOrDefault("IDF1", 0.0)));
    }

    /** With the numbers of tracks and targets, where the truth has identities. */
    String ofOne(Run run) {
        if (this == GOSPA || this == BOATS || this == KITTI) {
            return of(List.of(run));
        }
        Identities identities = Identities.of(run);
        return (this == BOXES ? of(List.of(run)) : text("%.3f", identities.idf1))
                + text(" (%d tracks, %d targets)", identities.tracks, identities.targets);
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> figure) {
        return items.stream().mapToDouble(figure).average().orElseThrow();
    }

    /** The videos one after another, each with frames and ids of its own. */
    private static List<String> pooled(List<Run> runs, Function<Run, List<String>> lines) {
        List<String> all = new ArrayList<>();
        for (int video = 0; video < runs.size(); video++) {
            for (String line : lines.apply(runs.get(video))) {
                String[] cells = line.split(",", 3);
                all.add((video * PER_VIDEO + Long.parseLong(cells[0])) + ","
                        + (video * PER_VIDEO + Long.parseLong(cells[1])) + "," + cells[2]);
            }
        }
        return all;
    }

    private record Identities(double idf1, long tracks, long targets) {
        boolean hasFewSpareIds() {
            return tracks <= 1.1 * targets + 1;
        }

        static Identities of(Run run) {
            if (!run.hasBoxes()) {
                Map<String, Double> figures = Run.score(run.tracks(), run.lines("identities.csv"));
                return new Identities(
                        figures.getOrDefault("idf1", 0.0),
                        Math.round(figures.getOrDefault("tracks", 0.0)),
                        Math.round(figures.getOrDefault("targets", 0.0)));
            }
            List<Box> truth = boxes(run.lines("gt.txt"));
            Map<Long, String> targets = new HashMap<>();
            Map<Long, List<Integer>> byFrame = IntStream.range(0, truth.size())
                    .boxed()
                    .collect(Collectors.groupingBy(i -> truth.get(i).frame()));
            IntStream.range(0, truth.size())
                    .forEach(i -> targets.put((long) i, truth.get(i).id()));
            Map<String, List<Long>> tracks = new HashMap<>();
            for (Box box : boxes(run.tracks())) {
                List<Long> own = tracks.computeIfAbsent(box.id(), unused -> new ArrayList<>());
                byFrame.getOrDefault(box.frame(), List.of()).stream()
                        .filter(i -> truth.get(i).overlap(box) >= EVERYDAY_OVERLAP)
                        .max(Comparator.comparingDouble(i -> truth.get(i).overlap(box)))
                        .ifPresent(i -> own.add((long) i));
            }
            return new Identities(
                    IdentityScore.of(targets, tracks.values()).idf1(),
                    tracks.size(),
                    Set.copyOf(targets.values()).size());
        }

        private static List<Box> boxes(List<String> lines) {
            return lines.stream()
                    .map(line -> line.split(",", -1))
                    .map(cells -> new Box(
                            Long.parseLong(cells[0]),
                            cells[1],
                            Double.parseDouble(cells[2]),
                            Double.parseDouble(cells[3]),
                            Double.parseDouble(cells[4]),
                            Double.parseDouble(cells[5])))
                    .toList();
        }
    }
}
