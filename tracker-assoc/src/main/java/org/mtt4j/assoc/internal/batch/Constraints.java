package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.Numbers;

/**
 * Pairs of detections that must, or must not, be in one chain. {@link #enforce} makes them hold. From then on each
 * chain's score has a reward that no likelihood outweighs, so the search keeps them.
 */
public final class Constraints {
    private static final double REWARD = 1e6;

    /** The two must not be nodes of one layer if they are the same target. */
    public record Pair(Node one, Node other, boolean same) {
        boolean holds() {
            return one.start().equals(other.start()) == same;
        }
    }

    /** Some nodes of a chain that are in a pair, as a linked list. */
    public record Members(Node node, @Nullable Members rest) {
        public static @Nullable Members with(Node node, @Nullable Members rest) {
            return node.pairs.isEmpty() ? rest : new Members(node, rest);
        }
    }

    private Constraints() {}

    /** Of the chain that has these two parts. */
    public static double reward(@Nullable Members past, @Nullable Members future) {
        if (past == null && future == null) {
            return 0;
        }
        Set<Node> members = new HashSet<>();
        double reward = 0;
        for (Members part : Arrays.asList(past, future)) {
            for (Members at = part; at != null; at = at.rest) {
                for (Pair pair : at.node.pairs) {
                    if (members.contains(pair.one) || members.contains(pair.other)) {
                        reward += pair.same ? REWARD : -REWARD;
                    }
                }
                members.add(at.node);
            }
        }
        return reward;
    }

    /**
     * Changes a few links so that all pairs hold. They must not contradict one another. Two chains exchange their
     * futures where they are closest, and one chain is cut at its weakest link. What that leaves unmet is met by taking
     * the detections out of their chains.
     */
    public static void enforce(List<Pair> pairs) {
        for (Pair pair : pairs) {
            for (Node node : List.of(pair.one, pair.other)) {
                node.pairs = Stream.concat(node.pairs.stream(), Stream.of(pair)).toList();
            }
        }
        List<Pair> inOrder = pairs.stream()
                .map(pair -> pair.one.layer.index <= pair.other.layer.index
                        ? pair
                        : new Pair(/* one= */ pair.other, /* other= */ pair.one, pair.same))
                .sorted(Comparator.comparingInt(pair -> pair.other.layer.index))
                .toList();
        for (Pair pair : inOrder) {
            if (!pair.holds()) {
                if (pair.same) {
                    splice(pair.one, pair.other);
                } else {
                    cut(pair.one, pair.other);
                }
            }
        }
        for (Pair pair : inOrder) {
            if (!pair.holds()) {
                extract(pair.other);
            }
        }
    }

    private static void splice(Node early, Node late) {
        Node bestLast = early;
        Node bestHead = late;
        double least = Double.POSITIVE_INFINITY;
        Node last = early;
        for (Node head : late.start()
                .onward()
                .filter(node -> node.layer.index > early.lastLayer.index && node.layer.index <= late.layer.index)
                .toList()) {
            while (last.after != null && last.after.lastLayer.index < head.layer.index) {
                last = last.after;
            }
            double cost = Numbers.squaredDistance(last.place, head.place) * (head.layer.index - last.lastLayer.index);
            if (cost < least) {
                least = cost;
                bestLast = last;
                bestHead = head;
            }
        }
        // The search decides what becomes of the two loose ends.
        relink(bestLast, bestHead);
    }

    private static void cut(Node early, Node late) {
        early.onward()
                .skip(1)
                .filter(node -> node.layer.index <= late.layer.index)
                .min(Comparator.comparingDouble(node -> node.step))
                .ifPresent(head -> relink(null, head));
    }

    /** Makes one chain of the node and of all that must be with it. No pair that holds is broken by that. */
    private static void extract(Node node) {
        List<Node> group = new ArrayList<>(List.of(node));
        for (int k = 0; k < group.size(); k++) {
            group.get(k).pairs.stream()
                    .filter(Pair::same)
                    .flatMap(pair -> Stream.of(pair.one, pair.other))
                    .filter(member -> !group.contains(member))
                    .forEach(group::add);
        }
        group.sort(Comparator.comparingInt(member -> member.layer.index));
        for (Node member : group) {
            Node before = member.before;
            Node after = member.after;
            relink(null, member);
            relink(member, null);
            relink(before, after);
        }
        for (int k = 1; k < group.size(); k++) {
            relink(group.get(k - 1), group.get(k));
        }
    }

    /** Links the two, either of which may be absent, and undoes the links and the divisions that are in the way. */
    private static void relink(@Nullable Node last, @Nullable Node head) {
        if (last != null) {
            Optional.ofNullable(last.division).ifPresent(Division::undo);
            Node.link(null, last.after);
        }
        if (head != null) {
            Optional.ofNullable(head.origin).ifPresent(Division::undo);
            Node.link(head.before, null);
        }
        Node.link(last, head);
    }
}
