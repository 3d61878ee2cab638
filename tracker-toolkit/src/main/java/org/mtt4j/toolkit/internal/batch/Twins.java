package org.mtt4j.toolkit.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.core.internal.IntList;
import org.mtt4j.core.internal.KdTree;
import org.mtt4j.core.internal.Numbers;

/**
 * Joins tracks that run side by side on one target, which no change of single links can do. Either the joined track
 * scores better, or a sensor that cannot tell them apart sees only one: the other is then a second echo of a large
 * target.
 */
final class Twins<S> {
    /** In standard deviations of a sensor's noise. */
    private static final double UNRESOLVED = 9;

    private static final double MOSTLY = 0.8;
    private static final int LEAST_CONTACTS = 2;

    /** In looks at a target. */
    private static final int LONG_GAP = 6;

    private final Scores<S> scores;
    private final double step;

    Twins(Scores<S> scores, double step) {
        this.scores = scores;
        this.step = step;
    }

    /** Returns how many pairs were joined. */
    int join(List<List<Node<S>>> linked) {
        List<List<Node<S>>> tracks = stretches(linked);
        int joined = 0;
        boolean[] changed = new boolean[tracks.size()];
        for (int[] pair : neighbours(tracks)) {
            List<Node<S>> one = tracks.get(pair[0]);
            List<Node<S>> other = tracks.get(pair[1]);
            if (changed[pair[0]] || changed[pair[1]] || followEachOther(one, other) || !areTwins(one, other)) {
                continue;
            }
            List<Node<S>> union = union(one, other);
            Node<S> earlier = union.get(0).before;
            Node<S> later = union.get(union.size() - 1).after;
            for (Node<S> node : Stream.concat(one.stream(), other.stream()).toList()) {
                Node.link(node.before, null);
                Node.link(null, node.after);
                node.before = null;
                node.after = null;
            }
            for (int i = 0; i <= union.size(); i++) {
                Node.link(i == 0 ? earlier : union.get(i - 1), i == union.size() ? later : union.get(i));
            }
            tracks.set(pair[0], union);
            changed[pair[1]] = true;
            joined++;
        }
        return joined;
    }

    /**
     * The pairs, longer track first, that have a detection of the one as the nearest to a detection of the other, in
     * time and place, more than once.
     */
    private List<int[]> neighbours(List<List<Node<S>>> tracks) {
        List<Node<S>> nodes = tracks.stream().flatMap(List::stream).toList();
        int[] trackOf = IntStream.range(0, tracks.size())
                .flatMap(t -> IntStream.generate(() -> t).limit(tracks.get(t).size()))
                .toArray();
        int axes = Math.min(2, scores.motion.space().axes());
        double[] points = new double[nodes.size() * (axes + 1)];
        Arrays.setAll(
                points,
                i -> i % (axes + 1) == axes
                        ? nodes.get(i / (axes + 1)).time()
                        : nodes.get(i / (axes + 1)).place[i % (axes + 1)]);
        double noise = Math.sqrt(Numbers.quantile(
                nodes.stream().mapToDouble(node -> node.variance[0]).toArray(), 0.9));
        KdTree tree = new KdTree(points, axes + 1);
        Map<List<Integer>, Integer> contacts = new LinkedHashMap<>();
        int[] countedAt = new int[tracks.size()];
        IntList near = new IntList();
        double[] low = new double[axes + 1];
        double[] high = new double[axes + 1];
        for (int i = 0; i < nodes.size(); i++) {
            Node<S> node = nodes.get(i);
            Node<S> next = node.after != null ? node.after : node;
            double reach = UNRESOLVED * noise
                    + Math.min(
                            scores.motion.speeds()[0] * step * 4,
                            Math.hypot(next.place[0] - node.place[0], next.place[axes - 1] - node.place[axes - 1]));
            for (int axis = 0; axis <= axes; axis++) {
                low[axis] = axis == axes ? node.time() - step : node.place[axis] - reach;
                high[axis] = axis == axes ? node.time() + step : node.place[axis] + reach;
            }
            near.clear();
            tree.find(low, high, near);
            int own = trackOf[i];
            for (int k = 0; k < near.size(); k++) {
                int t = trackOf[near.get(k)];
                int longer = tracks.get(t).size() - tracks.get(own).size();
                if (countedAt[t] <= i && (longer > 0 || (longer == 0 && t < own))) {
                    countedAt[t] = i + 1;
                    contacts.merge(List.of(t, own), 1, Integer::sum);
                }
            }
        }
        return contacts.entrySet().stream()
                .filter(entry -> meetOften(
                        tracks.get(entry.getKey().get(0)),
                        tracks.get(entry.getKey().get(1)),
                        entry.getValue()))
                .sorted(Comparator.comparingInt(entry -> -entry.getValue()))
                .map(entry -> new int[] {entry.getKey().get(0), entry.getKey().get(1)})
                .toList();
    }

    private boolean meetOften(List<Node<S>> longer, List<Node<S>> shorter, int contacts) {
        return contacts >= Math.min(LEAST_CONTACTS, shorter.size())
                && 2 * contacts
                        >= Math.min(
                                during(shorter, longer, 0).size(),
                                during(longer, shorter, 0).size());
    }

    /** The part of a track within the other's life, and a margin around it. */
    private List<Node<S>> during(List<Node<S>> track, List<Node<S>> other, double margin) {
        return track.stream()
                .filter(node -> node.time() >= other.get(0).time() - margin
                        && node.time() <= other.get(other.size() - 1).time() + margin)
                .toList();
    }

    /** In a scan where both have a detection, the first track's stays. */
    private List<Node<S>> union(List<Node<S>> one, List<Node<S>> other) {
        List<Node<S>> union = new ArrayList<>();
        for (Node<S> node : Stream.concat(one.stream(), other.stream())
                .sorted(Comparator.comparingInt(node -> node.scan))
                .toList()) {
            if (union.isEmpty() || union.get(union.size() - 1).lastScan < node.scan) {
                union.add(node);
            }
        }
        return union;
    }

    private boolean areTwins(List<Node<S>> one, List<Node<S>> other) {
        if (isSecondEcho(during(one, other, step), during(other, one, step))) {
            return true;
        }
        List<Node<S>> union = union(one, other);
        return union.size() > 0.9 * (one.size() + other.size()) - 1
                && scores.of(union) > scores.of(one) + scores.of(other);
    }

    private boolean isSecondEcho(List<Node<S>> one, List<Node<S>> other) {
        Map<String, List<Node<S>>> bySensor = Stream.concat(one.stream(), other.stream())
                .filter(node -> node.hit.sensor().scans())
                .collect(Collectors.groupingBy(node -> node.hit.sensor().name()));
        if (bySensor.size() < 2 || one.size() < 2 || other.size() < 2) {
            return false;
        }
        double apart = Numbers.quantile(
                other.stream().mapToDouble(node -> distance(node, one)).toArray(), MOSTLY);
        return bySensor.values().stream()
                .anyMatch(seen -> apart
                                < UNRESOLVED
                                        * Math.sqrt(seen.get(0).variance[0]
                                                + seen.get(0).variance[Math.min(1, seen.get(0).variance.length - 1)])
                        && seen.stream().mapToInt(node -> node.scan).distinct().count() > MOSTLY * seen.size());
    }

    /** From the line between the track's two nearest detections in time. */
    private double distance(Node<S> node, List<Node<S>> track) {
        int at = Collections.binarySearch(track, node, Comparator.comparingInt(any -> any.scan));
        int later = (int) Numbers.clamp(at >= 0 ? at : -at - 1, 1, track.size() - 1);
        Node<S> first = track.get(later - 1);
        Node<S> second = track.get(later);
        double share =
                Numbers.clamp((node.time() - first.time()) / (second.time() - first.time() + Double.MIN_NORMAL), 0, 1);
        return Math.sqrt(IntStream.range(0, node.place.length)
                .mapToDouble(axis -> Math.pow(
                        node.place[axis] - first.place[axis] - share * (second.place[axis] - first.place[axis]), 2))
                .sum());
    }

    /** The tracks in pieces without a long gap, since a twin often goes on to another target after one. */
    private List<List<Node<S>>> stretches(List<List<Node<S>>> tracks) {
        List<List<Node<S>>> pieces = new ArrayList<>();
        for (List<Node<S>> track : tracks) {
            for (int from = 0, to = 1; to <= track.size() && track.size() > 1; to++) {
                if (to == track.size() || track.get(to).time() - track.get(to - 1).lastTime > LONG_GAP * step) {
                    pieces.add(track.subList(from, to));
                    from = to;
                }
            }
        }
        return pieces;
    }

    /** Pieces that do not overlap in time are for the sweep to link. */
    private boolean followEachOther(List<Node<S>> one, List<Node<S>> other) {
        return one.get(one.size() - 1).lastScan < other.get(0).scan
                || other.get(other.size() - 1).lastScan < one.get(0).scan;
    }
}
