package org.mtt4j.core.internal.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.mtt4j.core.Scan;
import org.mtt4j.core.TrackRule;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * The counts by which a {@link TrackRule} judges the targets of a {@link HypothesisTracker}. Immutable.
 *
 * @param byLabel from the first scan in which the tracker would have reported each
 */
record RuleCounts(Map<Long, Count> byLabel) {
    static final RuleCounts NONE = new RuleCounts(Map.of());

    /** See {@link TrackRule.Evidence}. */
    record Count(boolean confirmed, int looks, int hits, int misses) {
        private static final Count NEW = new Count(false, 0, 0, 0);

        /** Counts stop short of overflow. */
        private static final int MOST = 1 << 30;

        Count after(boolean looked, boolean hit) {
            return new Count(
                    confirmed,
                    Math.min(MOST, looks + (looked || hit ? 1 : 0)),
                    Math.min(MOST, hits + (hit ? 1 : 0)),
                    hit ? 0 : Math.min(MOST, misses + (looked ? 1 : 0)));
        }
    }

    /**
     * What the rule makes of one scan's beliefs.
     *
     * @param beliefs without the unconfirmed ones, and with the deleted ones finished
     */
    record Verdict(List<Belief> beliefs, List<Long> deleted, RuleCounts counts) {}

    /** The labels are all that the tracker still holds. */
    Verdict judge(TrackRule rule, Scan scan, List<Belief> beliefs, Set<Long> labels) {
        Map<Long, Count> next = new TreeMap<>(byLabel);
        Verdict verdict = new Verdict(new ArrayList<>(), new ArrayList<>(), new RuleCounts(next));
        for (Belief belief : beliefs) {
            Count count = next.getOrDefault(belief.label(), Count.NEW)
                    .after(
                            scan.sensor().scans()
                                    && scan.sensor()
                                                    .detectionProbability(
                                                            belief.state().mean())
                                            > 0,
                            belief.detection() != null);
            TrackRule.Evidence evidence = new TrackRule.Evidence(
                    count.confirmed, belief.existence(), count.looks, count.hits, count.misses, belief.state());
            boolean deleted = belief.status() != Belief.Status.FINISHED && rule.deletes(evidence);
            boolean confirmed =
                    count.confirmed || (!deleted && belief.status() == Belief.Status.SHOWN && rule.confirms(evidence));
            next.put(belief.label(), new Count(confirmed, count.looks, count.hits, count.misses));
            if (deleted) {
                verdict.deleted.add(belief.label());
            }
            if (confirmed) {
                verdict.beliefs.add(
                        deleted
                                ? new Belief(
                                        belief.label(), Belief.Status.FINISHED, belief.state(), 0, null, belief.trail())
                                : belief);
            }
        }
        next.keySet().retainAll(labels);
        return verdict;
    }

    /** With a seeded target. */
    RuleCounts confirmed(long label) {
        Map<Long, Count> next = new TreeMap<>(byLabel);
        next.put(label, new Count(true, 0, 0, 0));
        return new RuleCounts(next);
    }

    void write(StateWriter out) {
        out.list(
                byLabel.entrySet(),
                one -> out.whole(one.getKey())
                        .flag(one.getValue().confirmed)
                        .count(one.getValue().looks)
                        .count(one.getValue().hits)
                        .count(one.getValue().misses));
    }

    static RuleCounts read(StateReader in) {
        Map<Long, Count> saved = new TreeMap<>();
        for (int left = in.version() > 2 ? in.count() : 0; left > 0; left--) {
            saved.put(in.whole(), new Count(in.flag(), in.count(), in.count(), in.count()));
        }
        return new RuleCounts(saved);
    }
}
