package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Links.Link;

/**
 * Reassigns one layer, with all links before and after it held fixed: first which detection each track has there, then
 * which past goes with which future. Each is an optimal assignment.
 *
 * <p>A chain counts as ln(1 + eᴸ), the sum over target and clutter, so weak evidence for a new track adds up over the
 * scans.
 */
final class ScanReassignment {

    private final TrackScore<?> scores;
    private final Links links;
    private final ScanNodes layer;
    private final ScanNodes horizon;

    private int changes;

    /** Nothing is known of the time after the horizon. */
    ScanReassignment(TrackScore<?> scores, Links links, ScanNodes layer, ScanNodes horizon) {
        this.links = links;
        this.scores = scores;
        this.layer = layer;
        this.horizon = horizon;
    }

    /** Chooses among the candidate links, whose heads lie in the layer. Returns how many links changed. */
    int improve(List<Link> candidates) {
        List<Link> all = new ArrayList<>(candidates);
        for (Link link : candidates) {
            if (link.head().before != null && !link.head().before.equals(link.last())) {
                all.add(links.of(link.head().before, link.head()));
            }
        }
        for (Node node : layer.nodes) {
            for (Node start : node.marks.successors) {
                boolean free = start.before == null || start.before.layer.index < layer.index;
                if (node.before != null
                        && free
                        && mayFollow(node.before, start)
                        && extended(node.before, start).step
                                > start.prior.birth() + Math.min(0, scores.tail(node, horizon))) {
                    all.add(links.of(node.before, start));
                }
            }
            node.marks.successors = List.of();
        }
        if (!all.isEmpty()) {
            exchange(candidates);
            all.removeIf(link ->
                    link.head().before != null && link.head().before.layer.equals(layer));
            relink(all);
        }

        return changes;
    }

    private FilteredTrack extended(Node last, Node head) {
        return links.of(last, head).extended();
    }

    private LazyTrackScore score(FilteredTrack past, @Nullable Node future) {
        return LazyTrackScore.of(scores, past, future, horizon);
    }

    private LazyTrackScore scoreIfEnded(@Nullable Node last) {
        return last == null ? LazyTrackScore.NOTHING : score(last.forward(), null);
    }

    private LazyTrackScore scoreIfBorn(@Nullable Node head) {
        return head == null ? LazyTrackScore.NOTHING : score(scores.start(head), head.after);
    }

    /** Whether the order and the gap allow a link. A present link may stay, though it was made under a longer limit. */
    private boolean mayFollow(Node last, Node head) {
        return last.lastLayer.index < head.layer.index
                && !last.equals(head.marks.barred)
                && (head.equals(last.after)
                        || head.time() - last.lastLayer.time <= scores.model().longestGap());
    }

    /** A track without its detection in the layer, and the detections that it could have there. */
    private record Slot(
            @Nullable Node last,
            @Nullable Node own,
            @Nullable Node rest,
            List<Node> options) {}

    /** Assigns the layer's detections to the tracks that pass through it. */
    private void exchange(List<Link> candidates) {
        List<Slot> slots = new ArrayList<>();
        IdentityHashMap<Node, Slot> slotAfter = new IdentityHashMap<>();
        Map<Node, Integer> columns = new LinkedHashMap<>();
        for (Link link : candidates) {
            Node next = link.last().after;
            Node rest = next != null && next.layer.equals(layer) ? next.after : next;
            if (next != null && rest != null && mayFollow(/* last= */ link.head(), /* head= */ rest)) {
                if (next.layer.equals(layer)) {
                    offer(next, slots, slotAfter, columns);
                } else if (!slotAfter.containsKey(link.last())) {
                    slots.add(new Slot(link.last(), null, rest, new ArrayList<>()));
                    slotAfter.put(link.last(), slots.get(slots.size() - 1));
                }
                offer(link.head(), slots, slotAfter, columns);
                if (!link.head().equals(next)) {
                    Objects.requireNonNull(slotAfter.get(link.last())).options.add(link.head());
                }
            }
        }
        LazyAssignment choice = new LazyAssignment(scores, horizon);
        columns.keySet().forEach(head -> choice.column(score(scores.start(head), null)));
        for (Slot slot : slots) {
            boolean bridges = slot.last != null && slot.rest != null && mayFollow(slot.last, slot.rest);
            choice.row(
                    scoreIfEnded(slot.last),
                    scoreIfBorn(slot.rest),
                    slot.last != null && bridges ? score(slot.last.forward(), slot.rest) : LazyTrackScore.NOTHING);
            for (Node head : slot.options) {
                FilteredTrack through = slot.last == null ? scores.start(head) : extended(slot.last, head);
                choice.pair(columns.getOrDefault(head, -1), score(through, slot.rest), head.equals(slot.own));
            }
        }
        refill(slots, List.copyOf(columns.keySet()), choice);
    }

    /** Gives the detection a column, and the track that has it a slot. */
    private static void offer(
            Node head, List<Slot> slots, IdentityHashMap<Node, Slot> slotAfter, Map<Node, Integer> columns) {
        if (columns.putIfAbsent(head, columns.size()) == null && (head.before != null || head.after != null)) {
            slots.add(new Slot(head.before, head, head.after, new ArrayList<>(List.of(head))));
            slotAfter.put(head.before, slots.get(slots.size() - 1));
        }
    }

    private void refill(List<Slot> slots, List<Node> heads, LazyAssignment choice) {
        int[] chosen = choice.solve();
        heads.forEach(head -> {
            head.before = null;
            head.after = null;
        });
        for (int row = 0; row < chosen.length; row++) {
            Slot slot = slots.get(row);
            Node head = chosen[row] < 0 ? null : heads.get(chosen[row]);
            boolean joined = head == null && choice.isJoined(row);
            changes += (slot.own == null ? joined : slot.own.equals(head)) ? 0 : 1;
            Node.link(slot.last, head);
            Node.link(joined ? slot.last : head, slot.rest);
        }
    }

    /** Assigns futures to pasts, among the links that end in the layer or pass over it. */
    private void relink(List<Link> candidates) {
        Map<Node, Set<Node>> options = new LinkedHashMap<>();
        Map<Node, Integer> columns = new LinkedHashMap<>();
        for (Link link : candidates) {
            // The link, the two that it would break, and the one that would join what they leave.
            for (int pair = 0; pair < 4; pair++) {
                Node last = pair < 2 ? link.last() : link.head().before;
                Node head = pair % 2 == 0 ? link.head() : link.last().after;
                if (last != null && head != null && mayFollow(last, head)) {
                    options.computeIfAbsent(last, unused -> new LinkedHashSet<>(4))
                            .add(head);
                    columns.putIfAbsent(head, columns.size());
                }
            }
        }
        List<Node> heads = List.copyOf(columns.keySet());
        LazyAssignment choice = new LazyAssignment(scores, horizon);
        heads.forEach(head -> choice.column(scoreIfBorn(head)));
        options.forEach((last, own) -> {
            choice.row(scoreIfEnded(last), LazyTrackScore.NOTHING, LazyTrackScore.NOTHING);
            for (Node head : own) {
                choice.pair(
                        columns.getOrDefault(head, -1),
                        score(extended(last, head), head.after),
                        head.equals(last.after));
            }
        });
        int[] chosen = choice.solve();
        heads.forEach(head -> head.before = null);
        int row = 0;
        for (Node last : options.keySet()) {
            Node head = chosen[row] < 0 ? null : heads.get(chosen[row]);
            changes += Objects.equals(head, last.after) ? 0 : 1;
            Node.link(last, head);
            row++;
        }
    }
}
