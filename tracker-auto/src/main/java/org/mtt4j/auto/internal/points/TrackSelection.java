package org.mtt4j.auto.internal.points;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mtt4j.assoc.internal.batch.Cover;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.Partition;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.auto.internal.fit.Divisions;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;

/** From the likeliest chains to the tracks that are reported. */
final class TrackSelection {

    private TrackSelection() {}

    /**
     * The tracks that the rules leave, split where targets divide and joined where they are echoes of one, by their
     * first detection.
     */
    static List<List<Node>> of(Partition partition, SceneParameters model) {
        SceneModel scene = partition.scores().model();
        List<List<Node>> chains = partition.chains().stream()
                .filter(Partition.Chain::isTrack)
                .map(Partition.Chain::nodes)
                .toList();
        int unused = partition.size() - chains.stream().mapToInt(List::size).sum();
        Predicate<Node> duplicate = hasLongerTwin(chains);
        List<TrackSummary> summaries = chains.stream()
                .map(chain -> TrackSummary.of(chain, duplicate, scene))
                .toList();
        int moving = summaries.stream()
                .filter(TrackRules::movesInPlainView)
                .mapToInt(TrackSummary::length)
                .sum();
        TrackRules rules =
                new TrackRules(model, false, () -> TrackRules.hasClutterAndMotion(unused, moving, partition.size()));
        List<List<Node>> tracks = IntStream.range(0, chains.size())
                .filter(i -> !rules.reject(summaries.get(i)))
                .mapToObj(chains::get)
                .toList();
        double division = model.get(Key.DIVISION);
        return new SecondEchoes(scene)
                .joined(division > 0 ? split(tracks, Divisions.of(partition).daughters(division)) : tracks);
    }

    /** Whether a box has a twin in a longer track, or in an earlier one of the same length. */
    private static Predicate<Node> hasLongerTwin(List<List<Node>> tracks) {
        Map<Node, Long> ranks = new HashMap<>();
        for (int i = 0; i < tracks.size(); i++) {
            long rank = (long) tracks.get(i).size() * tracks.size() - i;
            tracks.get(i).stream().filter(node -> node.overlap.twin() != null).forEach(node -> ranks.put(node, rank));
        }
        return node ->
                Cover.mayDoubleTwin(node) && ranks.getOrDefault(node.overlap.twin(), 0L) > ranks.getOrDefault(node, 0L);
    }

    private static List<List<Node>> split(List<List<Node>> tracks, Set<Node> starts) {
        List<List<Node>> pieces = new ArrayList<>();
        for (List<Node> track : tracks) {
            for (int from = 0, to = 1; to <= track.size(); to++) {
                if (to == track.size() || starts.contains(track.get(to))) {
                    pieces.add(track.subList(from, to));
                    from = to;
                }
            }
        }
        pieces.sort(Comparator.comparingInt(track -> track.get(0).layer.index));
        return pieces;
    }
}
