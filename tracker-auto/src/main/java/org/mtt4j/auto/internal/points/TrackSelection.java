package org.mtt4j.auto.internal.points;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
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
        Function<Node, Cover.Duplicate> duplicate = duplicatesIn(chains);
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

    /** Judges each box against its twin, if that is in one of these tracks. */
    private static Function<Node, Cover.Duplicate> duplicatesIn(List<List<Node>> tracks) {
        Map<Node, Integer> lengths = new HashMap<>();
        for (List<Node> track : tracks) {
            int gaps = (int) track.stream()
                    .filter(node -> node.before != null && node.before.layer.index + 1 < node.layer.index)
                    .count();
            track.stream()
                    .filter(node -> node.overlap.twin() != null)
                    .forEach(node -> lengths.put(node, track.size() + gaps));
        }
        return node -> {
            Node twin = node.overlap.twin();
            if (twin == null) {
                return Cover.Duplicate.NO;
            }
            Cover.Duplicate sign = Cover.duplicate(node, lengths.getOrDefault(node, 1), lengths.getOrDefault(twin, 0));
            // One that has appeared late on its twin is unsteady, however long it stays.
            return sign == Cover.Duplicate.NOT_WHILE_STEADY && node.before == null
                    ? Cover.duplicate(node, 1, twin.ordinal())
                    : sign;
        };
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
