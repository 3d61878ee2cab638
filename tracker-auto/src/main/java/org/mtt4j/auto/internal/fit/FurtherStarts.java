package org.mtt4j.auto.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Division;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.auto.internal.lineage.DivisionFit;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.core.internal.Numbers;

/**
 * The starts that follow an offline fit, for what its own tracks cannot teach it. Each returns the fit to go on with.
 */
final class FurtherStarts {
    /** Chosen: the rounds of each. */
    private static final int ROUNDS = 3;

    /** Chosen: the detection probability from which gaps are in doubt. */
    private static final double HARDLY_MISSED = 0.99;

    /** Chosen: what a start without gaps must gain per detection, since its further rounds alone gain a little. */
    private static final double CLEAR_GAIN = 0.01;

    /** In periods: longer than one step, and shorter than two. */
    private static final double NO_GAP = 1.5;

    /** Chosen: the share of the gaps' ends that must look like jumps. Where targets do hide, under a tenth do. */
    private static final double JUMPS = 0.2;

    private FurtherStarts() {}

    /**
     * Where short jumps pass for outliers, the wide noise levels lose their weight, and a target that jumps away for
     * longer passes for two that hide in turn. So if there are outliers, targets are hardly ever missed, and the gaps
     * look like such jumps, a start without gaps competes.
     */
    static Candidate withoutGaps(Candidate usual, Scans scans) {
        HardEm em = usual.em();
        SceneParameters model = em.model();
        Source source = scans.source(0);
        if (scans.sources().size() > 1
                || !Division.suits(source.model())
                || source.reports(model)
                || !model.isEstimated(Key.OUTLIERS)
                || model.has(Key.DROP_AFTER)
                || model.get(source.name(), Key.DETECTION_PROBABILITY) < HARDLY_MISSED
                || !gapsMayBeJumps(em.partition().layers())) {
            return usual;
        }
        SceneParameters start =
                model.without(Key.OUTLIERS, Key.SWITCHING).estimated(Key.DROP_AFTER, NO_GAP * model.period());
        Candidate gapless = new Candidate(
                        scans, () -> new HardEm(scans, start, em.guess(), em.setup.with(FitPlan.OFFLINE_THOROUGH), 1))
                .refined(ROUNDS, true)
                .finished();
        em.rescoring().forEach(Runnable::run);
        return gapless.score() > em.score() + CLEAR_GAIN * scans.count() ? gapless : usual;
    }

    /**
     * A target that hides leaves no detection, so the nearest one in the gap's first scan is another target's, and has
     * its own link. After a jump it is the same target's, and has none. The same holds backward, in the gap's last scan.
     */
    static boolean gapsMayBeJumps(List<ScanNodes> layers) {
        List<Boolean> jumps = new ArrayList<>();
        for (int k = 1; k < layers.size(); k++) {
            ScanNodes earlier = layers.get(k - 1);
            ScanNodes later = layers.get(k);
            for (Node last : earlier.nodes) {
                if (last.after != null && !isIn(last.after, later)) {
                    jumps.add(nearest(later, last, last.after)
                            .filter(next -> !isIn(next.before, earlier))
                            .isPresent());
                }
            }
            for (Node head : later.nodes) {
                if (head.before != null && !isIn(head.before, earlier)) {
                    jumps.add(nearest(earlier, head.before, head)
                            .filter(last -> !isIn(last.after, later))
                            .isPresent());
                }
            }
        }

        return Collections.frequency(jumps, true) > JUMPS * jumps.size();
    }

    private static boolean isIn(@Nullable Node node, ScanNodes layer) {
        return node != null && node.layer.equals(layer);
    }

    /** The layer's detection nearest to where a target would be on its way across a gap. */
    private static Optional<Node> nearest(ScanNodes layer, Node from, Node to) {
        double share = (layer.time - from.time()) / (to.time() - from.time());
        double[] place = new double[from.place.length];
        Arrays.setAll(place, axis -> from.place[axis] + share * (to.place[axis] - from.place[axis]));
        return layer.nodes.stream().min(Comparator.comparingDouble(node -> Numbers.squaredDistance(node.place, place)));
    }

    /** Features and divisions are first seen in links that were made without them, and then change those links. */
    static Candidate withLineage(Candidate plain, Scans scans) {
        HardEm em = plain.em();
        SceneParameters start = em.foundTracks()
                ? DivisionFit.started(em.model(), em.partition(), em.setup.family(), false)
                : em.model();
        if (!start.has(Key.DAUGHTERS) && !start.has(Key.FEATURE_LAWS)) {
            return plain;
        }
        Candidate further = new Candidate(
                        scans, () -> new HardEm(scans, start, em.guess(), em.setup.with(FitPlan.OFFLINE), 1))
                .refined(ROUNDS, false)
                .finished();
        boolean idle = further.em().partition().divisions().isEmpty()
                && !start.has(Key.FEATURE_LAWS)
                && !start.isGiven(Key.DIVISION)
                && !start.isGiven(Key.DAUGHTERS);
        // A sample may lack the divisions that the whole scene has.
        return idle && scans.count() < FitPlan.OFFLINE.sample ? plain : further;
    }
}
