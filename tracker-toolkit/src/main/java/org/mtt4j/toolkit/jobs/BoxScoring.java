package org.mtt4j.toolkit.jobs;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mtt4j.core.internal.SparseCosts;
import org.mtt4j.core.metrics.Box;
import org.mtt4j.core.metrics.BoxScores;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.table.Labelled;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.jobs.ScoreJob.Moment;

/** Scores boxes by the rules of MOTChallenge. Scenes follow one another, each with frames and ids of its own. */
final class BoxScoring {
    /** One half, whatever the rounding. */
    private static final double LEAST_OVERLAP = 0.5 - 1e-15;

    private final Map<Moment, Long> frames = new HashMap<>();

    /** Where each file has one scene, its name does not matter. */
    private final boolean oneScene;

    private BoxScoring(Labelled tracks, Labelled truth) {
        oneScene = Stream.of(tracks, truth)
                .allMatch(table -> table.points().stream()
                                .map(Labelled.Point::scene)
                                .distinct()
                                .count()
                        < 2);
        Stream.concat(tracks.points().stream(), truth.points().stream())
                .map(this::moment)
                .sorted(Comparator.comparing(Moment::scene).thenComparingLong(Moment::microseconds))
                .forEach(moment -> frames.putIfAbsent(moment, (long) frames.size()));
    }

    static Map<String, Double> figures(Path tracksFile, Labelled tracks, Path truthFile, Labelled truth) {
        List<Labelled.Point> counted =
                truth.points().stream().filter(Labelled.Point::counts).toList();
        checkIds(tracksFile, tracks.points());
        checkIds(truthFile, counted);
        BoxScoring scoring = new BoxScoring(tracks, truth);
        return BoxScores.of(scoring.boxes(counted), scoring.withoutDistracted(scoring.boxes(tracks.points()), truth));
    }

    private static void checkIds(Path file, List<Labelled.Point> points) {
        Set<List<Object>> seen = new HashSet<>();
        for (Labelled.Point point : points) {
            if (!seen.add(List.of(Moment.of(point), point.name()))) {
                throw new InputException(
                        file,
                        "the id " + Faults.quoted(point.name()) + " has two boxes in frame "
                                + BigDecimal.valueOf(point.time())
                                        .stripTrailingZeros()
                                        .toPlainString()
                                + (point.scene().isEmpty() ? "" : " of scene " + Faults.quoted(point.scene())));
            }
        }
    }

    private Moment moment(Labelled.Point point) {
        return oneScene ? new Moment("", Moment.of(point).microseconds()) : Moment.of(point);
    }

    private long frame(Labelled.Point point) {
        return Objects.requireNonNull(frames.get(moment(point)));
    }

    private List<Box> boxes(List<Labelled.Point> points) {
        return points.stream()
                .map(point -> new Box(
                        frame(point),
                        point.scene().length() + ":" + point.scene() + point.name(),
                        point.position().get(0),
                        point.position().get(1),
                        point.position().get(2),
                        point.position().get(3)))
                .toList();
    }

    /** Results are paired with all boxes of the truth, and those on a distractor do not count. */
    private List<Box> withoutDistracted(List<Box> results, Labelled truth) {
        Map<Long, List<Labelled.Point>> real = truth.points().stream().collect(Collectors.groupingBy(this::frame));
        Set<Box> distracted = Collections.newSetFromMap(new IdentityHashMap<>());
        results.stream().collect(Collectors.groupingBy(Box::frame)).forEach((frame, found) -> {
            List<Labelled.Point> labels = real.getOrDefault(frame, List.of());
            List<Box> rows = boxes(labels);
            SparseCosts costs = new SparseCosts(rows.size(), found.size());
            for (int i = 0; i < rows.size(); i++) {
                for (int j = 0; j < found.size(); j++) {
                    double overlap = rows.get(i).overlap(found.get(j));
                    costs.add(i, j, overlap < LEAST_OVERLAP ? 0 : -overlap);
                }
            }
            int[] chosen = costs.solve();
            for (int i = 0; i < chosen.length; i++) {
                if (chosen[i] >= 0 && labels.get(i).distracts()) {
                    distracted.add(found.get(chosen[i]));
                }
            }
        });
        return results.stream().filter(box -> !distracted.contains(box)).toList();
    }
}
