package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * Merges tracks that take turns on one target, which no change of a single link can do. Pairs that were rivals for the
 * same detections are tried, and merged where one track is likelier than two.
 */
public final class DuplicateTracks {
    /** Two tracks that both have a detection in most of their scans are two targets. */
    private static final double MOST_SHARED_SCANS = 0.5;

    /** Chosen: the detections on each side of the overlap that are filtered with it. */
    private static final int CONTEXT = 8;

    private final TrackScore<?> scores;
    private final ScanNodes horizon;

    DuplicateTracks(TrackScore<?> scores, ScanNodes horizon) {
        this.scores = scores;
        this.horizon = horizon;
    }

    /** Returns how many pairs were merged. */
    int merge(List<Partition.Chain> chains, List<ScanNodes> layers) {
        ToIntFunction<Node> chainOf = Partition.Chain.indexIn(chains);
        Map<Long, Integer> contacts = new LinkedHashMap<>();
        for (ScanNodes layer : layers) {
            for (ScanNodes.Rival rival : layer.rivals) {
                int from = chainOf.applyAsInt(rival.last());
                int to = chainOf.applyAsInt(rival.head());
                int one = Math.min(from, to);
                int other = Math.max(from, to);
                if (one != other
                        && chains.get(one).score() > 0
                        && chains.get(other).score() > 0) {
                    contacts.merge((long) one * chains.size() + other, 1, Integer::sum);
                }
            }
            layer.rivals = List.of();
        }

        boolean[] changed = new boolean[chains.size()];
        int merged = 0;
        for (Map.Entry<Long, Integer> pair : contacts.entrySet()) {
            int one = (int) (pair.getKey() / chains.size());
            int other = (int) (pair.getKey() % chains.size());
            if (!changed[one] && !changed[other] && merge(chains.get(one), chains.get(other), pair.getValue())) {
                changed[one] = true;
                changed[other] = true;
                merged++;
            }
        }
        return merged;
    }

    private boolean merge(Partition.Chain early, Partition.Chain late, int contacts) {
        int from = late.first().layer.index;
        int to = Math.min(early.last().layer.index, late.last().layer.index);
        List<Node> one = within(early.nodes(), from, to, 0);
        List<Node> other = within(late.nodes(), from, to, 0);
        int fewer = Math.min(one.size(), other.size());
        if (from > to
                || 4 * contacts < fewer
                || one.size() + other.size() - union(one, other).size() > MOST_SHARED_SCANS * fewer + 1) {
            return false;
        }
        one = within(early.nodes(), from, to, CONTEXT);
        other = within(late.nodes(), from, to, CONTEXT);
        if (score(union(one, other)) <= score(one) + score(other)) {
            return false;
        }
        List<Node> union = union(early.nodes(), late.nodes());
        Stream.concat(early.nodes().stream(), late.nodes().stream()).forEach(node -> {
            node.before = null;
            node.after = null;
        });
        Node.chain(union);
        return true;
    }

    /** The nodes in this range of layers, and the given number more on each side. */
    private static List<Node> within(List<Node> nodes, int from, int to, int more) {
        int first = 0;
        while (first < nodes.size() && nodes.get(first).layer.index < from) {
            first++;
        }
        int end = first;
        while (end < nodes.size() && nodes.get(end).layer.index <= to) {
            end++;
        }
        return nodes.subList(Math.max(0, first - more), Math.min(nodes.size(), end + more));
    }

    /** The detections of two tracks in time order. Where both have one in a scan, the longer track's stays. */
    public static List<Node> union(List<Node> one, List<Node> other) {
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

    /** The score of a stretch of a track. Its end counts only if it is the track's own. */
    private double score(List<Node> nodes) {
        Node first = nodes.get(0);
        FilteredTrack track = scores.start(first);
        for (Node node : nodes.subList(1, nodes.size())) {
            if (node.time() - track.last.lastLayer.time > scores.model().longestGap()) {
                return Double.NEGATIVE_INFINITY;
            }
            track = track.extend(node);
        }
        return track.last.after == null ? scores.ended(track, horizon) : track.score;
    }
}
