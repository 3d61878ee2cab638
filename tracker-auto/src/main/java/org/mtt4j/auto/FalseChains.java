package org.mtt4j.auto;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.mtt4j.assoc.internal.batch.Node;

/**
 * A detector that takes a post for a person does so in many frames, so smooth motion is no evidence against it. Such
 * chains show themselves by their weak amplitudes, and by ending far sooner than the strong ones. A faint target in
 * clutter is as weak, but lasts.
 */
final class FalseChains {
    /** Chosen: there are such chains if so many weak ones are this many times shorter than the strong. */
    private static final int LEAST_CHAINS = 8;

    private static final double SHORTER = 2.5;

    /** Chosen: a weak chain of this many times their mean length is a target's. */
    private static final double OUTLASTS = 6;

    private FalseChains() {}

    /** The model with their mean length, if there are any. */
    static SceneParameters fitted(SceneParameters model, List<List<Node>> tracks) {
        Map<Boolean, IntSummaryStatistics> lengths = tracks.stream()
                .collect(Collectors.partitioningBy(
                        track -> logRatios(track) < 0, Collectors.summarizingInt(List::size)));
        IntSummaryStatistics weak = Objects.requireNonNull(lengths.get(true));
        double strong = Objects.requireNonNull(lengths.get(false)).getAverage();
        return weak.getCount() >= LEAST_CHAINS && SHORTER * weak.getAverage() < strong
                ? model.estimated(Key.FALSE_CHAINS, weak.getAverage())
                : model;
    }

    static double logRatios(List<Node> chain) {
        return chain.stream()
                .mapToDouble(node -> node.prior.logAmplitudeRatio())
                .sum();
    }

    /** Whether a chain of so many detections, whose amplitudes have this log ratio in all, is one of them. */
    static boolean explain(SceneParameters model, int length, double logRatios) {
        return logRatios < 0 && length < OUTLASTS * model.get(Key.FALSE_CHAINS);
    }
}
