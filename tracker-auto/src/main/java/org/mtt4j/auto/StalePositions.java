package org.mtt4j.auto;

import java.util.List;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.core.internal.Workers;

/** Tells a feed that repeats a target's last position while no new one arrives from targets that stand still. */
final class StalePositions {
    private static final int MOST_DETECTIONS = 5000;

    /** Chosen: the gain in log likelihood that the reading must bring. */
    private static final double LEAST_GAIN = 10;

    private StalePositions() {}

    /**
     * Whole positions must repeat more often than single values, which rounding alone would not do. And the new
     * positions must be likelier with the repeats left out, as they are when a target has moved on meanwhile.
     */
    static boolean areLikely(Alternation run, Scans sample) {
        List<List<Node>> tracks = run.tracks();
        int whole = 0;
        int partial = 0;
        for (List<Node> track : tracks) {
            for (Node node : track) {
                whole += repeated(node) == 2 ? 1 : 0;
                partial += repeated(node) == 1 ? 1 : 0;
            }
        }
        if (whole <= partial || sample.source(0).model().dimension() < 2) {
            return false;
        }
        List<List<Node>> fresh = tracks.stream()
                .map(track -> track.stream().filter(node -> repeated(node) < 2).toList())
                .toList();
        return logLikelihood(fresh, run, sample) > logLikelihood(tracks, run, sample) + LEAST_GAIN;
    }

    /** How many of its first two values are those of the detection before it. */
    private static int repeated(Node node) {
        int same = 0;
        for (int i = 0; node.before != null && i < Math.min(2, node.detection.dimension()); i++) {
            same += node.detection.value(i) == node.before.detection.value(i) ? 1 : 0;
        }
        return same;
    }

    private static double logLikelihood(List<List<Node>> tracks, Alternation run, Scans sample) {
        return new MotionFit(tracks, MOST_DETECTIONS, MotionFamily.usual(), sample.sources(), Workers.ALONE)
                .logLikelihood(run.model(), node -> repeated(node) < 2);
    }
}
