package org.mtt4j.core.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;

/**
 * The MOTChallenge metrics: HOTA (Luiten and others, "HOTA: a higher order metric for evaluating multi-object
 * tracking"), CLEAR (Bernardin and Stiefelhagen, "Evaluating multiple object tracking performance") and identity
 * (Ristani and others, "Performance measures and a data set for multi-target, multi-camera tracking"). Cost: O(boxes²)
 * per frame.
 */
public final class BoxScores {
    private static final int THRESHOLDS = 19;
    private static final double MATCH = 0.5 - BoxFrames.ROUNDING;
    private final BoxFrames boxes;
    private final Map<String, Double> figures = new LinkedHashMap<>();

    private BoxScores(BoxFrames boxes) {
        this.boxes = boxes;
    }

    /** By the benchmark's names, such as HOTA, MOTA and IDF1; ratios run from 0 to 1. */
    public static Map<String, Double> of(List<Box> truth, List<Box> result) {
        BoxScores scores = new BoxScores(new BoxFrames(truth, result));
        double[] byThreshold = scores.hota();
        scores.clear();
        scores.identity();
        for (int a = 0; a < THRESHOLDS; a++) {
            scores.figures.put(String.format(Locale.ROOT, "HOTA@%.2f", 0.05 * (a + 1)), byThreshold[a]);
        }
        return Collections.unmodifiableMap(scores.figures);
    }

    private record Pair(int person, int track) {}

    private double[] hota() {
        Map<Pair, Double> shared = new HashMap<>();
        for (BoxFrames.Pairs frame : boxes.frames) {
            for (int j = 0; j < frame.tracks.length; j++) {
                int column = j;
                double columnSum = Arrays.stream(frame.overlap)
                        .mapToDouble(row -> row[column])
                        .sum();
                for (int i = 0; i < frame.people.length; i++) {
                    if (frame.overlap[i][j] > 0) {
                        shared.merge(
                                new Pair(frame.people[i], frame.tracks[j]),
                                frame.overlap[i][j] / (Numbers.sum(frame.overlap[i]) + columnSum - frame.overlap[i][j]),
                                Double::sum);
                    }
                }
            }
        }
        Map<Pair, List<Double>> matched = new LinkedHashMap<>();
        for (BoxFrames.Pairs frame : boxes.frames) {
            int[] chosen = frame.match((i, j) -> {
                Pair pair = new Pair(frame.people[i], frame.tracks[j]);
                return frame.overlap[i][j] * jaccard(pair, shared.getOrDefault(pair, 0.0));
            });
            for (int i = 0; i < chosen.length; i++) {
                if (chosen[i] >= 0) {
                    matched.computeIfAbsent(
                                    new Pair(frame.people[i], frame.tracks[chosen[i]]), unused -> new ArrayList<>())
                            .add(frame.overlap[i][chosen[i]]);
                }
            }
        }
        return IntStream.rangeClosed(1, THRESHOLDS)
                .mapToDouble(a -> hotaAt(0.05 * a - BoxFrames.ROUNDING, matched))
                .toArray();
    }

    private double jaccard(Pair pair, double common) {
        return common / (boxes.personBoxes[pair.person()] + boxes.trackBoxes[pair.track()] - common);
    }

    private double hotaAt(double threshold, Map<Pair, List<Double>> matched) {
        double hits = 0;
        double[] sums = new double[4];
        for (Map.Entry<Pair, List<Double>> entry : matched.entrySet()) {
            Pair pair = entry.getKey();
            double[] overlaps = entry.getValue().stream()
                    .mapToDouble(overlap -> overlap)
                    .filter(overlap -> overlap >= threshold)
                    .toArray();
            double count = overlaps.length;
            hits += count;
            Matrices.addScaled(sums, 1, new double[] {
                count * jaccard(pair, count),
                count * count / boxes.personBoxes[pair.person()],
                count * count / boxes.trackBoxes[pair.track()],
                Numbers.sum(overlaps)
            });
        }
        double detection = ratio(hits, boxes.truths + boxes.results - hits);
        double hota = Math.sqrt(detection * ratio(sums[0], hits));
        double[] values = {
            hota,
            detection,
            ratio(sums[0], hits),
            ratio(hits, boxes.truths),
            ratio(hits, boxes.results),
            ratio(sums[1], hits),
            ratio(sums[2], hits),
            hits == 0 ? 1 : sums[3] / hits
        };
        List<String> names = List.of("HOTA", "DetA", "AssA", "DetRe", "DetPr", "AssRe", "AssPr", "LocA");
        for (int i = 0; i < values.length; i++) {
            figures.merge(names.get(i), values[i] / THRESHOLDS, Double::sum);
        }
        return hota;
    }

    private static double ratio(double part, double whole) {
        return part / Math.max(1, whole);
    }

    private void clear() {
        int people = boxes.personBoxes.length;
        int[] lastTrack = new int[people];
        int[] hitsOf = new int[people];
        Map<Integer, Integer> justBefore = Map.of();
        Arrays.fill(lastTrack, -1);
        double hits = 0;
        double switches = 0;
        double fragments = 0;
        double overlaps = 0;
        for (BoxFrames.Pairs frame : boxes.frames) {
            Map<Integer, Integer> before = justBefore;
            Map<Integer, Integer> now = new HashMap<>();
            // Keeping the last frame's pair beats any overlap.
            int[] chosen = frame.match((i, j) -> frame.overlap[i][j] < MATCH
                    ? 0
                    : frame.overlap[i][j] + (before.getOrDefault(frame.people[i], -1) == frame.tracks[j] ? 1000 : 0));
            for (int i = 0; i < chosen.length; i++) {
                if (chosen[i] >= 0) {
                    int person = frame.people[i];
                    int track = frame.tracks[chosen[i]];
                    switches += lastTrack[person] >= 0 && lastTrack[person] != track ? 1 : 0;
                    fragments += lastTrack[person] >= 0 && !before.containsKey(person) ? 1 : 0;
                    lastTrack[person] = track;
                    now.put(person, track);
                    hitsOf[person]++;
                    hits++;
                    overlaps += frame.overlap[i][chosen[i]];
                }
            }
            justBefore = now;
        }
        double mostly = IntStream.range(0, people)
                .filter(person -> hitsOf[person] / (double) boxes.personBoxes[person] > 0.8)
                .count();
        double lost = IntStream.range(0, people)
                .filter(person -> hitsOf[person] / (double) boxes.personBoxes[person] < 0.2)
                .count();
        put(
                List.of("MOTA", "MOTP", "CLR_TP", "CLR_FN", "CLR_FP", "IDSW", "Frag", "MT", "PT", "ML"),
                ratio(2 * hits - boxes.results - switches, boxes.truths),
                ratio(overlaps, hits),
                hits,
                boxes.truths - hits,
                boxes.results - hits,
                switches,
                fragments,
                mostly,
                people - mostly - lost,
                lost);
    }

    private void identity() {
        List<Map<Integer, Integer>> counts = Stream.<Map<Integer, Integer>>generate(HashMap::new)
                .limit(boxes.personBoxes.length)
                .toList();
        for (BoxFrames.Pairs frame : boxes.frames) {
            for (int i = 0; i < frame.people.length; i++) {
                for (int j = 0; j < frame.tracks.length; j++) {
                    if (frame.overlap[i][j] >= 0.5) {
                        counts.get(frame.people[i]).merge(frame.tracks[j], 1, Integer::sum);
                    }
                }
            }
        }
        double hits = (double) IdentityScore.bestPairing(counts, boxes.trackBoxes.length);
        put(
                List.of("IDF1", "IDP", "IDR", "IDTP", "IDFN", "IDFP"),
                ratio(2 * hits, boxes.truths + boxes.results),
                ratio(hits, boxes.results),
                ratio(hits, boxes.truths),
                hits,
                boxes.truths - hits,
                boxes.results - hits);
    }

    private void put(List<String> names, double... values) {
        for (int i = 0; i < values.length; i++) {
            figures.put(names.get(i), values[i]);
        }
    }
}
