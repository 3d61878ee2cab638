package org.mtt4j.assoc.internal.search;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import org.mtt4j.assoc.internal.batch.Division;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.Node.Link;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.TrackScore;
import org.mtt4j.assoc.internal.search.ScanReassignment.Problem;
import org.mtt4j.assoc.internal.search.ScanReassignment.Slot;

/**
 * The probabilities of the links that were made, and of their rivals. Each is weighed against the {@link Alternatives}
 * of both steps of a {@link ScanReassignment}, at each layer that it touches. Not thread-safe.
 */
public final class LinkOdds {
    /** Chosen: a rival of less probability is not kept. */
    public static final double LEAST = 0.01;

    /**
     * Chosen on real points and boxes. No model is true, and a fitted one has learnt from its own links, so its
     * likelihood is tempered (Bissiri, Holmes and Walker, "A general framework for updating belief distributions").
     */
    public static final double USUAL_TRUST = 0.75;

    /**
     * By a link's later detection, the odds against it. A long link meets the same other futures at several layers, so
     * the largest sum of those counts.
     */
    private final Map<Node, Double> ofDetections = new HashMap<>();

    private final Map<Node, Double> ofFutures = new HashMap<>();

    /** By a detection, the probability of each other one that may precede it. */
    private final Map<Node, Map<Node, Double>> rivals = new HashMap<>();

    private final double trust;

    /** The trust is the power to which the likelihood is raised; 1 takes the model as true. */
    LinkOdds(double trust) {
        this.trust = trust;
    }

    /** That this node follows its predecessor on one target. */
    public double probability(Node node) {
        return 1 / (1 + ofDetections.getOrDefault(node, 0.0) + ofFutures.getOrDefault(node, 0.0));
    }

    /** The other detections that may precede it, with their probabilities. */
    public Map<Node, Double> rivals(Node node) {
        return rivals.getOrDefault(node, Map.of());
    }

    /** Weighs one layer, given the last detection of each track before it. No link changes. */
    void add(TrackScore<?> scores, Geometry geometry, ScanNodes layer, ScanNodes horizon, List<Node> open) {
        List<Link> links =
                new Gating(scores, geometry, layer, horizon, Gating.Scope.UNCERTAIN).candidates(() -> open, List.of());
        ScanReassignment steps = new ScanReassignment(scores, layer, horizon);
        Problem exchanges = steps.exchanges(links);
        // For a track that begins or ends here, another detection is another future.
        weigh(exchanges, slot -> slot.last() != null && slot.rest() != null, (slot, odds) -> {
            if (slot.last() != null && slot.own() != null) {
                ofDetections.merge(slot.own(), odds, Double::sum);
            }
            if (slot.rest() != null) {
                ofDetections.merge(slot.rest(), odds, Double::sum);
            }
        });
        List<DivisionGating.Candidate> candidates =
                DivisionGating.candidates(scores.model(), geometry, layer, () -> open);
        List<Division> present = layer.divisions();
        weigh(steps.futures(links, candidates, present), slot -> true, (slot, odds) -> {
            if (slot.own() != null) {
                ofFutures.merge(slot.own(), odds, Math::max);
            }
        });
        present.forEach(Division::make);
    }

    private void weigh(Problem problem, Predicate<Slot> begins, ObjDoubleConsumer<Slot> against) {
        Alternatives alternatives =
                problem.choice().alternatives(row -> begins.test(problem.slots().get(row)), trust);
        for (int row = 0; row < problem.slots().size(); row++) {
            Slot slot = problem.slots().get(row);
            double odds = 0;
            for (Alternatives.Option option : alternatives.of(row)) {
                odds += option.odds;
            }
            against.accept(slot, odds);
            Node last = slot.last();
            if (last != null) {
                last.marks.row = -1;
                for (Alternatives.Option option : alternatives.of(row)) {
                    if (option.columns.length == 1 && option.odds > LEAST * (1 + odds)) {
                        rivals.computeIfAbsent(problem.heads().get(option.columns[0]), head -> new LinkedHashMap<>())
                                .merge(last, option.odds / (1 + odds), Math::max);
                    }
                }
            }
        }
        problem.heads().forEach(head -> head.marks.column = -1);
    }
}
