package org.mtt4j.auto;

import java.util.List;
import org.mtt4j.assoc.internal.batch.MissModel;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.core.Gaussian;

/**
 * Tells fixed clutter from a target at rest. A rock or a mast returns from one spot now and then, which fits a faint
 * target far better than it fits even clutter. In a scene that has clutter, a chain is taken for one if it goes
 * nowhere, and comes and goes while being missed more often than seen.
 */
final class FixedClutter {
    /** In the detections that a target in plain view would have given: a gap. */
    private static final double GAP = 0.5;

    /** Chosen: the least share of its links that span a gap. A target that hides does so in a few long spells. */
    private static final double BROKEN = 0.25;

    /** In standard deviations of the difference of two detections. */
    private static final double SAME_SPOT = 3;

    /** Chosen: the share of a usual target's speed below which a chain has gone nowhere. */
    private static final double CRAWL = 0.25;

    private final SceneModel scene;

    FixedClutter(SceneModel scene) {
        this.scene = scene;
    }

    boolean explains(List<Node> chain) {
        double missed = 0;
        int hits = 0;
        int gaps = 0;
        for (int i = 0; i < chain.size(); i++) {
            double due = i == 0 ? 0 : MissModel.due(chain.get(i - 1), chain.get(i));
            missed += due;
            hits += 1 + chain.get(i).repeats.size();
            gaps += due > GAP ? 1 : 0;
        }
        return missed > hits && gaps >= BROKEN * hits && goesNowhere(chain);
    }

    private boolean goesNowhere(List<Node> chain) {
        Node first = chain.get(0);
        Gaussian start = scene.prior().apply(first.prior.model(), first.detection);
        double duration = chain.get(chain.size() - 1).time() - first.time();
        for (Node node : chain) {
            Gaussian own = scene.prior().apply(node.prior.model(), node.detection);
            for (int axis = 0, axes = node.place.length; axis < axes; axis++) {
                double noise = Math.sqrt(start.covariance(axis, axis) + own.covariance(axis, axis));
                double moved = node.place[axis] - node.layer.shift(axis) - first.place[axis] + first.layer.shift(axis);
                if (Math.abs(moved) > SAME_SPOT * noise + CRAWL * duration * start.sigma(axes + axis)) {
                    return false;
                }
            }
        }
        return true;
    }
}
