package org.mtt4j.toolkit.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.SparseCosts;

/**
 * Improves the tracks at one point in time, with all before and after it held fixed: first which detection each track
 * has there, then which past goes with which future. Each is an optimal assignment, so the total score never falls.
 */
final class Cut<S> {
    /** A change must gain this much, so that rounding changes nothing back and forth. */
    private static final double INERTIA = 0.05;

    private static final double GAP_PER_HIT = 4;

    /** An open prefix and a detection that could follow it. */
    record Pair<S>(Node<S> last, Node<S> head) {
        // Written out here and below, because linking a record's own methods costs a short run 20 ms.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Pair<?> that && last.equals(that.last) && head.equals(that.head);
        }

        @Override
        public int hashCode() {
            return 31 * last.hashCode() + head.hashCode();
        }
    }

    /** A track without its detection at the cut. Either end may be absent. */
    private record Slot<S>(
            @Nullable Node<S> last,
            @Nullable Node<S> own,
            @Nullable Node<S> rest) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Slot<?> that
                    && Objects.equals(last, that.last)
                    && Objects.equals(own, that.own)
                    && Objects.equals(rest, that.rest);
        }

        @Override
        public int hashCode() {
            return 31 * (31 * Objects.hashCode(last) + Objects.hashCode(own)) + Objects.hashCode(rest);
        }
    }

    private final Scores<S> scores;
    private final int group;
    private final Map<Pair<S>, Prefix<S>> steps = new HashMap<>();
    private int changes;

    Cut(Scores<S> scores, int group) {
        this.scores = scores;
        this.group = group;
    }

    int changes() {
        return changes;
    }

    static <S> Prefix<S> forward(Node<S> node) {
        return Objects.requireNonNull(node.forward);
    }

    Prefix<S> step(Node<S> last, Node<S> head) {
        return steps.computeIfAbsent(new Pair<>(last, head), unused -> scores.extend(forward(last), head));
    }

    void offer(Pair<S> pair, Prefix<S> step) {
        steps.put(pair, step);
    }

    boolean isHead(Node<S> node) {
        return node.before == null || node.before.group < group;
    }

    private double alone(@Nullable Node<S> last, @Nullable Node<S> rest) {
        return (last == null ? 0 : scores.alone(forward(last))) + (rest == null ? 0 : scores.alone(rest));
    }

    /** A gap is bridged only if it is short against both pieces; otherwise any two stray pieces would do. */
    private double linkGain(Node<S> last, Node<S> head) {
        if (scores.silence.missed(last, head) > 4 + GAP_PER_HIT * Math.min(forward(last).hits, head.hits)) {
            return -1;
        }
        return scores.whole(step(last, head)) - alone(last, head);
    }

    void exchange(List<Pair<S>> pairs) {
        Map<Slot<S>, List<Node<S>>> options = new LinkedHashMap<>();
        Map<Node<S>, Integer> columns = new LinkedHashMap<>();
        for (Pair<S> pair : pairs) {
            Node<S> head = pair.head();
            Node<S> next = pair.last().after;
            Slot<S> slot = next != null && next.group == group ? slot(next) : new Slot<>(pair.last(), null, next);
            if (next == null || (slot.rest() != null && head.lastScan >= slot.rest().scan)) {
                continue;
            }
            for (Node<S> node : slot.own() == null ? List.of(head) : List.of(head, slot.own())) {
                if (columns.putIfAbsent(node, columns.size()) == null && (node.before != null || node.after != null)) {
                    options.computeIfAbsent(slot(node), unused -> new ArrayList<>())
                            .add(node);
                }
            }
            if (!head.equals(slot.own())) {
                options.computeIfAbsent(slot, unused -> new ArrayList<>()).add(head);
            }
        }
        List<Slot<S>> slots = List.copyOf(options.keySet());
        List<Node<S>> heads = List.copyOf(columns.keySet());
        SparseCosts costs = new SparseCosts(slots.size(), heads.size());
        boolean[] bridged = new boolean[slots.size()];
        for (int row = 0; row < slots.size(); row++) {
            Slot<S> slot = slots.get(row);
            double bridge =
                    slot.last() == null || slot.rest() == null ? 0 : Math.max(0, linkGain(slot.last(), slot.rest()));
            double without = alone(slot.last(), slot.rest()) + bridge;
            bridged[row] = bridge > 0;
            for (Node<S> head : Objects.requireNonNull(options.get(slot))) {
                Prefix<S> through = slot.last() == null ? scores.born(head) : step(slot.last(), head);
                double with = slot.rest() == null
                        ? through.score + scores.silence.end(head)
                        : scores.whole(scores.extend(through, slot.rest()));
                costs.add(
                        row,
                        Objects.requireNonNull(columns.get(head)),
                        without + scores.alone(scores.born(head)) - with - (head.equals(slot.own()) ? INERTIA : 0));
            }
        }
        refill(
                slots,
                Arrays.stream(costs.solve())
                        .<@Nullable Node<S>>mapToObj(column -> column < 0 ? null : heads.get(column))
                        .toList(),
                bridged);
    }

    private Slot<S> slot(Node<S> own) {
        return new Slot<>(own.before, own, own.after);
    }

    private void refill(List<Slot<S>> slots, List<@Nullable Node<S>> chosen, boolean[] bridged) {
        int[] changed = IntStream.range(0, slots.size())
                .filter(row -> !Objects.equals(chosen.get(row), slots.get(row).own()))
                .toArray();
        changes += changed.length;
        for (int row : changed) {
            Node<S> own = slots.get(row).own();
            if (own != null) {
                own.before = null;
                own.after = null;
                scores.lookBack(own);
            }
        }
        for (int row : changed) {
            Slot<S> slot = slots.get(row);
            Node<S> head = chosen.get(row);
            Node.link(slot.last(), head == null && bridged[row] ? slot.rest() : head);
            if (head != null || !bridged[row]) {
                Node.link(head, slot.rest());
            }
            if (head != null) {
                scores.lookBack(head);
            }
        }
    }

    void relink(List<Pair<S>> pairs) {
        Map<Node<S>, Set<Node<S>>> options = new LinkedHashMap<>();
        BiConsumer<@Nullable Node<S>, @Nullable Node<S>> allow = (last, head) -> {
            if (last != null) {
                Set<Node<S>> heads = options.computeIfAbsent(last, unused -> new LinkedHashSet<>());
                if (head != null && last.lastScan < head.scan) {
                    heads.add(head);
                }
            }
        };
        for (Pair<S> pair : pairs) {
            if (isHead(pair.head())) {
                allow.accept(pair.last(), pair.head());
                allow.accept(pair.last(), pair.last().after);
                allow.accept(pair.head().before, pair.head());
                allow.accept(pair.head().before, pair.last().after);
            }
        }
        List<Node<S>> lasts = List.copyOf(options.keySet());
        List<Node<S>> heads =
                options.values().stream().flatMap(Set::stream).distinct().toList();
        Map<Node<S>, Integer> columns = new HashMap<>();
        heads.forEach(head -> columns.put(head, columns.size()));
        SparseCosts costs = new SparseCosts(lasts.size(), heads.size());
        for (int row = 0; row < lasts.size(); row++) {
            Node<S> last = lasts.get(row);
            for (Node<S> head : Objects.requireNonNull(options.get(last))) {
                costs.add(
                        row,
                        Objects.requireNonNull(columns.get(head)),
                        -linkGain(last, head) - (head.equals(last.after) ? INERTIA : 0));
            }
        }
        int[] chosen = costs.solve();
        heads.forEach(head -> head.before = null);
        for (int row = 0; row < chosen.length; row++) {
            Node<S> head = chosen[row] < 0 ? null : heads.get(chosen[row]);
            changes += Objects.equals(head, lasts.get(row).after) ? 0 : 1;
            Node.link(lasts.get(row), head);
        }
    }
}
