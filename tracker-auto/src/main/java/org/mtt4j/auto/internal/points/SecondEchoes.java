package org.mtt4j.auto.internal.points;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.assoc.internal.batch.MissModel;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.search.Window;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.KdTree;
import org.mtt4j.core.internal.Nearest;
import org.mtt4j.core.internal.Numbers;

/**
 * Tracks that run side by side on one large target. A fine sensor sees its parts, and another sensor sees it at an
 * offset. They are one target if a sensor that cannot resolve them sees only one. Offline they are joined, and live the
 * later one gets no id.
 */
final class SecondEchoes {
    /** Chosen on the ferry: in units of a sensor's typical error, the distance that it does not resolve. */
    private static final double UNRESOLVED = 13;

    /** Chosen: a sensor is coarser than another if its error is this many times as large. */
    private static final double COARSER = 1.5;

    /** Chosen: the tracks among which a live one's senior neighbour is looked for. */
    private static final int NEIGHBOURS = 3;

    private final SceneModel scene;

    SecondEchoes(SceneModel scene) {
        this.scene = scene;
    }

    /** The tracks with each such pair as one, by their first detection. */
    List<List<Node>> joined(List<List<Node>> tracks) {
        if (scene.sensors().size() < 2) {
            return tracks;
        }
        List<List<Node>> kept = new ArrayList<>();
        for (List<Node> track : tracks.stream()
                .sorted(Comparator.comparingInt(nodes -> -nodes.size()))
                .toList()) {
            List<Node> whole = track;
            for (int i = 0; i < kept.size(); i++) {
                double apart = separationIfOneTarget(kept.get(i), whole);
                // A union drops detections, which a person may have vouched for.
                if (apart >= 0
                        && Stream.concat(kept.get(i).stream(), whole.stream()).allMatch(node -> node.pairs.isEmpty())) {
                    List<Node> longer = kept.remove(i--);
                    whole = union(longer, withoutStrays(whole, longer, apart));
                }
            }
            kept.add(whole);
        }
        kept.sort(Comparator.comparingInt(track -> track.get(0).layer.index));
        return kept;
    }

    /** The detections of two tracks in time order. Where both have one in a scan, the longer track's stays. */
    private static List<Node> union(List<Node> one, List<Node> other) {
        List<Node> all = new ArrayList<>(one.size() >= other.size() ? one : other);
        all.addAll(one.size() >= other.size() ? other : one);
        all.sort(Comparator.comparingInt(node -> node.layer.index));
        List<Node> union = new ArrayList<>();
        for (Node node : all) {
            if (union.isEmpty() || union.get(union.size() - 1).lastLayer.index < node.layer.index) {
                union.add(node);
            }
        }
        return union;
    }

    /**
     * Tells whether a detection in the window seems to be a second echo of the nearest senior track that is in sight.
     */
    static Predicate<Node> liveTest(Window window, int queries, BiPredicate<Node, Node> isSenior) {
        SecondEchoes echoes = new SecondEchoes(window.scores().model());
        List<Node> tracks = echoes.scene.sensors().size() < 2
                ? List.of()
                : window.open().stream()
                        .filter(last -> last.forward().score > 0)
                        .toList();
        if (tracks.isEmpty()) {
            return node -> false;
        }
        KdTree tree = KdTree.over(tracks.stream().map(last -> last.place).toList(), queries);
        return node -> {
            Nearest near = tree.nearest(node.place, NEIGHBOURS);

            return IntStream.range(0, near.size())
                    .mapToObj(rank -> tracks.get(near.index(rank)))
                    .filter(other ->
                            isSenior.test(other, node) && MissModel.due(other, window.horizon()) < LiveRows.MOST_MISSED)
                    .limit(1)
                    .anyMatch(other -> echoes.separationIfOneTarget(
                                    other.start().onward().toList(),
                                    node.start().onward().toList())
                            >= 0);
        };
    }

    /** The part of a track within a period of the other's life. */
    private List<Node> during(List<Node> track, List<Node> other) {
        double from = other.get(0).time() - scene.period();
        double to = other.get(other.size() - 1).time() + scene.period();
        return track.get(0).time() > to || track.get(track.size() - 1).time() < from
                ? List.of()
                : track.stream()
                        .filter(node -> node.time() >= from && node.time() <= to)
                        .toList();
    }

    /** Without the detections that lie beside the other track, and farther from it than this. */
    private static List<Node> withoutStrays(List<Node> track, List<Node> other, double most) {
        return track.stream()
                .filter(node -> node.time() < other.get(0).time()
                        || node.time() > other.get(other.size() - 1).time()
                        || distance(node, other) <= most)
                .toList();
    }

    /** How far apart the two mostly are, if they are one target; otherwise -1. */
    private double separationIfOneTarget(List<Node> longer, List<Node> shorter) {
        List<Node> one = during(longer, shorter);
        List<Node> other = during(shorter, longer);
        if (one.size() < 2 || other.isEmpty()) {
            return -1;
        }
        double apart = Numbers.quantile(
                other.stream().mapToDouble(node -> distance(node, one)).toArray(), TrackRules.MOSTLY);
        Map<Integer, List<Node>> bySensor = Stream.concat(one.stream(), other.stream())
                .filter(node -> !node.layer.reports && node.layer.locates)
                .collect(Collectors.groupingBy(node -> node.layer.slot));
        double finest = bySensor.values().stream()
                .mapToDouble(seen -> noise(seen.get(0)))
                .min()
                .orElse(0);
        for (List<Node> seen : bySensor.values()) {
            double noise = noise(seen.get(0));
            int slot = seen.get(0).layer.slot;
            // A learnt reach can lag behind the targets, and says nothing where the sensor sees a track beyond it.
            boolean seesOne =
                    2 * one.stream().filter(node -> node.layer.slot == slot).count() > seen.size();
            boolean coversBoth = covers(slot, seesOne ? other : one) || !covers(slot, seesOne ? one : other);
            long scans = seen.stream().map(node -> node.layer).distinct().count();
            if (noise > COARSER * finest
                    && apart < UNRESOLVED * noise
                    && coversBoth
                    && scans > TrackRules.MOSTLY * seen.size()) {
                return apart;
            }
        }
        return -1;
    }

    private double noise(Node node) {
        Gaussian place = scene.priorAt(node);
        return Math.hypot(place.sigma(0), place.sigma(Math.min(1, node.place.length - 1)));
    }

    /** Whether a sensor reaches most of the places where the others saw a track. */
    private static boolean covers(int slot, List<Node> track) {
        return track.stream()
                        .filter(node -> node.layer.slot != slot)
                        .mapToInt(node -> node.hazard(slot) > 0 ? 1 : -1)
                        .sum()
                >= 0;
    }

    /** From the line between the track's two nearest detections in time. */
    private static double distance(Node node, List<Node> track) {
        int at = Collections.binarySearch(track, node, Comparator.comparingInt(any -> any.layer.index));
        int later = (int) Numbers.clamp(at >= 0 ? at : -at - 1, 1, track.size() - 1);
        Node first = track.get(later - 1);
        Node second = track.get(later);
        double share =
                Numbers.clamp((node.time() - first.time()) / (second.time() - first.time() + Double.MIN_NORMAL), 0, 1);
        double sum = 0;
        for (int axis = 0; axis < node.place.length; axis++) {
            sum += Math.pow(node.place[axis] - first.place[axis] - share * (second.place[axis] - first.place[axis]), 2);
        }
        return Math.sqrt(sum);
    }
}
