package org.mtt4j.auto.internal.points;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mtt4j.assoc.internal.batch.Constraints;
import org.mtt4j.assoc.internal.batch.Cover;
import org.mtt4j.assoc.internal.batch.Division;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.search.Partition;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.internal.DisjointSets;

/** From the likeliest chains to the tracks that are reported. */
final class TrackSelection {

    private TrackSelection() {}

    /**
     * The tracks that the rules leave, joined where they are echoes of one, by their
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
        // A whole family stays if one of its tracks does.
        DisjointSets families = families(chains);
        Set<Integer> kept = IntStream.range(0, chains.size())
                .filter(i -> !rules.reject(summaries.get(i))
                        || chains.get(i).stream()
                                .anyMatch(node -> node.pairs.stream().anyMatch(Constraints.Pair::same)))
                .mapToObj(families::find)
                .collect(Collectors.toSet());
        List<List<Node>> tracks = IntStream.range(0, chains.size())
                .filter(i -> kept.contains(families.find(i)))
                .mapToObj(chains::get)
                .toList();
        return new SecondEchoes(scene).joined(tracks);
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

    /** Joins each daughter's chain to her mother's. */
    private static DisjointSets families(List<List<Node>> chains) {
        DisjointSets families = new DisjointSets(chains.size());
        Map<Division, Integer> first = new HashMap<>();
        for (int i = 0; i < chains.size(); i++) {
            List<Node> chain = chains.get(i);
            for (Division division : Arrays.asList(chain.get(0).origin, chain.get(chain.size() - 1).division)) {
                Integer relative = division == null ? null : first.putIfAbsent(division, i);
                if (relative != null) {
                    families.join(relative, i);
                }
            }
        }
        return families;
    }
}
