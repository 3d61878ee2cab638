package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.Partition;
import org.mtt4j.assoc.internal.batch.SceneModel;

/** From the likeliest chains to the tracks that are reported. */
final class TrackSelection {
    /** Chosen: a scene has clutter if this share of its detections is false, and more than a few. */
    private static final double SOME_CLUTTER = 0.01;

    private static final int FEW = 2;

    private static final double MOSTLY = 0.8;

    private TrackSelection() {}

    /** By their first detection. */
    static List<List<Node>> of(Partition partition, SceneParameters model) {
        List<Partition.Chain> chains = partition.chains();
        SceneModel scene = partition.scores().model();
        int unused = chains.stream()
                .filter(chain -> !chain.isTrack())
                .mapToInt(chain -> chain.nodes().size())
                .sum();
        boolean cluttered = unused > FEW && unused > SOME_CLUTTER * partition.size();
        FixedClutter fixed = new FixedClutter(scene);
        List<List<Node>> tracks = chains.stream()
                .filter(chain -> chain.isTrack() && !(cluttered && fixed.explains(chain.nodes())))
                .map(Partition.Chain::nodes)
                .filter(nodes -> !FalseChains.explain(model, nodes.size(), FalseChains.logRatios(nodes)))
                .toList();
        tracks = withoutSecondBoxes(tracks);
        double division = model.get(Key.DIVISION);
        return new SecondEchoes(scene)
                .joined(division > 0 ? split(tracks, Divisions.of(partition).daughters(division)) : tracks);
    }

    /** A track that nearly always has a twin in a longer one is a second box on that one's object. */
    private static List<List<Node>> withoutSecondBoxes(List<List<Node>> tracks) {
        Map<Node, Long> ranks = new HashMap<>();
        for (int i = 0; i < tracks.size(); i++) {
            long rank = (long) tracks.get(i).size() * tracks.size() - i;
            tracks.get(i).stream().filter(node -> node.overlap.twin() != null).forEach(node -> ranks.put(node, rank));
        }
        return tracks.stream()
                .filter(track -> track.stream()
                                .filter(node ->
                                        ranks.getOrDefault(node.overlap.twin(), 0L) > ranks.getOrDefault(node, 0L))
                                .count()
                        < MOSTLY * track.size())
                .toList();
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
