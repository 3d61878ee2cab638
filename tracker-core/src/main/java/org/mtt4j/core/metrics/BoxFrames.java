package org.mtt4j.core.metrics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.mtt4j.core.internal.SparseCosts;

/** Truth and result frame by frame, with numbered identities and every overlap. */
final class BoxFrames {
    /** Overlaps that equal a threshold must pass it, whatever the rounding. */
    static final double ROUNDING = 2.3e-16;

    /** One frame. */
    static final class Pairs {
        final int[] people;
        final int[] tracks;
        final double[][] overlap;

        Pairs(int[] people, int[] tracks, double[][] overlap) {
            this.people = people;
            this.tracks = tracks;
            this.overlap = overlap;
        }

        /** The column of each row, or -1, in the pairing of the largest total score. */
        int[] match(ToDoubleBiFunction<Integer, Integer> score) {
            SparseCosts costs = new SparseCosts(people.length, tracks.length);
            for (int i = 0; i < people.length; i++) {
                for (int j = 0; j < tracks.length; j++) {
                    if (overlap[i][j] > 0) {
                        costs.add(i, j, -score.applyAsDouble(i, j));
                    }
                }
            }
            return costs.solve();
        }
    }

    final List<Pairs> frames = new ArrayList<>();
    final int[] personBoxes;
    final int[] trackBoxes;
    final int truths;
    final int results;

    BoxFrames(List<Box> truth, List<Box> result) {
        Map<String, Integer> people = numbers(truth);
        Map<String, Integer> tracks = numbers(result);
        Map<Long, List<Box>> real =
                truth.stream().collect(Collectors.groupingBy(Box::frame, TreeMap::new, Collectors.toList()));
        Map<Long, List<Box>> found = result.stream().collect(Collectors.groupingBy(Box::frame));
        personBoxes = new int[people.size()];
        trackBoxes = new int[tracks.size()];
        truths = truth.size();
        results = result.size();
        truth.forEach(box -> personBoxes[people.getOrDefault(box.id(), 0)]++);
        result.forEach(box -> trackBoxes[tracks.getOrDefault(box.id(), 0)]++);
        real.forEach((frame, rows) -> {
            List<Box> columns = found.get(frame);
            if (columns != null) {
                frames.add(new Pairs(
                        rows.stream()
                                .mapToInt(box -> people.getOrDefault(box.id(), 0))
                                .toArray(),
                        columns.stream()
                                .mapToInt(box -> tracks.getOrDefault(box.id(), 0))
                                .toArray(),
                        rows.stream()
                                .map(row -> columns.stream()
                                        .mapToDouble(row::overlap)
                                        .toArray())
                                .toArray(double[][]::new)));
            }
        });
    }

    private static Map<String, Integer> numbers(List<Box> boxes) {
        Map<String, Integer> numbers = new HashMap<>();
        boxes.forEach(box -> numbers.putIfAbsent(box.id(), numbers.size()));
        return numbers;
    }
}
