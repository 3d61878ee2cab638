package org.mtt4j.assoc.internal.mht;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.Branch;
import org.mtt4j.assoc.search.SearchTree;

/** The sets of leaves, one per tree at most, that share no detection. Each level of the search settles one tree. */
final class GlobalHypotheses<S> implements SearchTree<GlobalHypotheses.Choice<S>> {
    /** Leaves below this score carry too little weight to matter. */
    static final double LEAST_SCORE = -3;

    /** The leaves chosen so far, newest first. */
    static final class Choice<S> {
        final @Nullable Choice<S> before;
        final @Nullable Branch<S> leaf;
        final int depth;
        final double score;
        final BitSet used;

        Choice(@Nullable Choice<S> before, @Nullable Branch<S> leaf, int depth, double score, BitSet used) {
            this.before = before;
            this.leaf = leaf;
            this.depth = depth;
            this.score = score;
            this.used = used;
        }
    }

    private final List<TrackTree<S>> trees;
    private final IdentityHashMap<Branch<S>, BitSet> detections = new IdentityHashMap<>();
    private final double[] bestRest;

    GlobalHypotheses(List<TrackTree<S>> trees) {
        this.trees = trees;
        bestRest = new double[trees.size() + 1];
        Map<Long, Integer> bitOfMark = new HashMap<>();
        for (int t = trees.size() - 1; t >= 0; t--) {
            bestRest[t] = bestRest[t + 1] + Math.max(0, trees.get(t).leaves().get(0).score);
            for (Branch<S> leaf : trees.get(t).leaves()) {
                BitSet bits = new BitSet();
                for (long mark : leaf.marks) {
                    bits.set(bitOfMark.computeIfAbsent(mark, unused -> bitOfMark.size()));
                }
                detections.put(leaf, bits);
            }
        }
    }

    Choice<S> root() {
        return new Choice<>(null, null, 0, 0, new BitSet());
    }

    @Override
    public List<Choice<S>> children(Choice<S> choice) {
        List<Choice<S>> children = new ArrayList<>();
        for (Branch<S> leaf : trees.get(choice.depth).leaves()) {
            BitSet own = Objects.requireNonNull(detections.get(leaf));
            if (leaf.score > LEAST_SCORE && !own.intersects(choice.used)) {
                BitSet used = (BitSet) own.clone();
                used.or(choice.used);
                children.add(new Choice<>(choice, leaf, choice.depth + 1, choice.score + leaf.score, used));
            }
        }
        children.add(new Choice<>(choice, null, choice.depth + 1, choice.score, choice.used));
        return children;
    }

    /** An upper bound on the score of any completion. */
    @Override
    public double metric(Choice<S> choice) {
        return choice.score + bestRest[choice.depth];
    }

    @Override
    public int depth(Choice<S> choice) {
        return choice.depth;
    }
}
