package org.mtt4j.assoc.internal.trellis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mtt4j.core.internal.tracking.Look;

/**
 * The Viterbi step for one group of tracks: joins lists of nodes, keeps the best node of each key, and prunes. Lists
 * are best first.
 */
final class Survivors<S> {
    /** Pairs of nodes tried per allowed node before the group is searched greedily. */
    private static final int WORK_PER_NODE = 2000;

    private final TrellisRules rules;
    private final Look<S> look;
    private long work;

    Survivors(TrellisRules rules, Look<S> look) {
        this.rules = rules;
        this.look = look;
    }

    /** Every node of one list with every node of the other that leaves its detections free. */
    List<Node<S>> join(List<Node<S>> first, List<Node<S>> second) {
        Map<Long, Node<S>> best = new LinkedHashMap<>();
        double top = Double.NEGATIVE_INFINITY;
        for (Node<S> one : first) {
            for (Node<S> other : second) {
                double score = one.score() + other.score();
                boolean idle = one.used().length + other.used().length == 0;
                if ((score < top - rules.beam() && !idle) || one.clashes(other)) {
                    continue;
                }
                Node<S> rival = best.get(one.key() + other.key());
                if (rival == null || score > rival.score()) {
                    best.put(one.key() + other.key(), one.with(other));
                    top = Math.max(top, score);
                }
            }
        }
        work += (long) first.size() * second.size();
        return prune(best.values(), true);
    }

    boolean isSpent() {
        return work > (long) WORK_PER_NODE * rules.nodes();
    }

    /**
     * The best node of each key within the beam. While the scan is open, one that takes no detection stays too, so that
     * a later join always finds a partner.
     */
    List<Node<S>> prune(Collection<Node<S>> nodes, boolean open) {
        List<Node<S>> sorted = new ArrayList<>(nodes);
        if (sorted.size() == 1) {
            return sorted;
        }
        sorted.sort((one, other) -> Double.compare(other.score(), one.score()));
        List<Node<S>> kept = new ArrayList<>();
        Set<Long> keys = new HashSet<>();
        boolean needsIdle = open;
        int most = isSpent() ? 1 : rules.nodes();
        for (Node<S> node : sorted) {
            boolean close = node.score() >= sorted.get(0).score() - rules.beam();
            if (((close && kept.size() < most) || (needsIdle && node.used().length == 0)) && keys.add(node.key())) {
                kept.add(node);
                needsIdle &= node.used().length > 0;
            } else if (kept.size() >= most && node.score() > sorted.get(0).score() - rules.beam() / 2) {
                look.approximate();
            }
        }
        return kept;
    }
}
