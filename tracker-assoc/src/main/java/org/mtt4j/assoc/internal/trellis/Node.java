package org.mtt4j.assoc.internal.trellis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mtt4j.assoc.internal.Branch;
import org.mtt4j.core.internal.Numbers;

/**
 * A joint explanation: branches that share no detection. Nodes with one key have the same future, so the best of them
 * survives.
 *
 * @param branches live and lately ended
 * @param used the marks that they take in this scan
 * @param score the sum of their scores
 * @param key a fingerprint of the last detections of the live ones
 * @param <S> the filter's state
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Node<S>(List<Branch<S>> branches, long[] used, double score, long key) {
    private static final long[] NOTHING = {};

    static <S> Node<S> of(List<Branch<S>> branches) {
        double score = 0;
        long key = 0;
        for (Branch<S> branch : branches) {
            score += branch.score;
            key += branch.hasEnded() ? 0 : Numbers.mix(branch.lastMark);
        }
        return new Node<>(branches, NOTHING, score, key);
    }

    /** One choice of one track in this scan. */
    static <S> Node<S> choice(Branch<S> branch) {
        Node<S> node = of(List.of(branch));
        return branch.detection == null
                ? node
                : new Node<>(node.branches, new long[] {branch.lastMark}, node.score, node.key);
    }

    boolean clashes(Node<S> other) {
        for (long mine : used) {
            for (long theirs : other.used) {
                if (mine == theirs) {
                    return true;
                }
            }
        }
        return false;
    }

    Node<S> with(Node<S> other) {
        List<Branch<S>> all = new ArrayList<>(branches.size() + other.branches.size());
        all.addAll(branches);
        all.addAll(other.branches);
        long[] marks = Arrays.copyOf(used, used.length + other.used.length);
        System.arraycopy(other.used, 0, marks, used.length, other.used.length);
        return new Node<>(all, marks, score + other.score, key + other.key);
    }

    /** Equal for nodes that agree on all that is past the decision lag. */
    long decided() {
        long sum = 0;
        for (Branch<S> branch : branches) {
            sum += branch.decided;
        }
        return sum;
    }
}
