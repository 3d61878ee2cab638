package org.mtt4j.toolkit.internal.batch;

import java.util.List;

/**
 * Tells fixed clutter from a target at rest. A rock or a mast returns from one spot now and then, which fits a target
 * far better than it fits even clutter; but a target is seen about as often as the others, or hidden in a few long
 * spells.
 */
final class Glints {
    /** In the detections that a target should have given. */
    private static final double GAP = 0.5;

    private static final int LEAST_GAPS = 3;

    /** The least share of its links that span a gap. */
    private static final double BROKEN = 0.25;

    /** In standard deviations of the difference of two detections. */
    private static final double SAME_SPOT = 3;

    /** The share of a usual target's speed below which a track has gone nowhere. */
    private static final double CRAWL = 0.25;

    private Glints() {}

    static <S> boolean explain(List<Node<S>> track, Scores<S> scores) {
        double missed = 0;
        int hits = 1 + track.get(0).repeats.size();
        int gaps = 0;
        int returns = 0;
        for (int i = 1; i < track.size(); i++) {
            double due = scores.silence.missed(track.get(i - 1), track.get(i));
            missed += due;
            hits += 1 + track.get(i).repeats.size();
            if (due > GAP) {
                gaps++;
                returns += areWithin(track.get(i - 1), track.get(i), scores, 0) ? 1 : 0;
            }
        }
        Node<S> first = track.get(0);
        double duration = track.get(track.size() - 1).time() - first.time();
        return missed > hits
                && gaps >= Math.max(LEAST_GAPS, BROKEN * hits)
                && 2 * returns > gaps
                && track.stream().allMatch(node -> areWithin(first, node, scores, CRAWL * duration));
    }

    /** Within the noise, and the way that a usual target goes in this many seconds. */
    private static boolean areWithin(Node<?> one, Node<?> other, Scores<?> scores, double seconds) {
        for (int axis = 0; axis < one.place.length; axis++) {
            if (Math.abs(one.place[axis] - other.place[axis])
                    > SAME_SPOT * Math.sqrt(one.variance[axis] + other.variance[axis])
                            + seconds * scores.motion.speeds()[axis]) {
                return false;
            }
        }
        return true;
    }
}
