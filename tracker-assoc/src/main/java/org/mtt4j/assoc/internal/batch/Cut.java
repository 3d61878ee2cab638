package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Improves the tracks at one layer, with all before and after it held fixed: first which detection each track has
 * there, then which past goes with which future. Each is an optimal assignment.
 *
 * <p>A chain's {@link Worth} counts both readings, target and clutter. So weak evidence for a new track adds up over
 * the scans.
 */
final class Cut {

    private final TrackScore<?> scores;
    private final Layer layer;
    private final Layer horizon;

    /** The later detections whose links were filtered. */
    private final List<Node> touched = new ArrayList<>();

    private int changes;

    /** Nothing is known of the time after the horizon. */
    Cut(TrackScore<?> scores, Layer layer, Layer horizon) {
        this.scores = scores;
        this.layer = layer;
        this.horizon = horizon;
    }

    /** Takes the links worth a look, whose heads lie in the layer. Returns how many links changed. */
    int improve(List<Link> candidates) {
        List<Link> all = new ArrayList<>(candidates);
        for (Link link : candidates) {
            if (link.head.before != null && !link.head.before.equals(link.last)) {
                all.add(Link.of(link.head.before, link.head));
            }
        }
        for (Node node : layer.nodes) {
            for (Node start : node.successors) {
                boolean free = start.before == null || start.before.layer.index < layer.index;
                if (node.before != null
                        && free
                        && mayFollow(node.before, start)
                        && extended(node.before, start).step > start.birth + Math.min(0, scores.tail(node, horizon))) {
                    all.add(Link.of(node.before, start));
                }
            }
            node.successors = List.of();
        }
        if (!all.isEmpty()) {
            exchange(candidates);
            all.removeIf(link -> link.head.before != null && link.head.before.layer.equals(layer));
            relink(all);
        }
        touched.forEach(node -> node.links = null);
        return changes;
    }

    private Prefix extended(Node last, Node head) {
        if (head.links == null && !head.layer.equals(layer)) {
            touched.add(head);
        }
        return Link.of(last, head).extended;
    }

    private Worth worth(Prefix past, @Nullable Node future) {
        return Worth.of(scores, past, future, horizon);
    }

    private Worth worthIfEnded(@Nullable Node last) {
        return last == null ? Worth.NOTHING : worth(last.forward(), null);
    }

    private Worth worthIfBorn(@Nullable Node head) {
        return head == null ? Worth.NOTHING : worth(scores.start(head), head.after);
    }

    /** A link that was made under a model with a longer gap is weighed as any other. */
    private boolean mayFollow(Node last, Node head) {
        return last.lastLayer.index < head.layer.index
                && !last.equals(head.barred)
                && (head.equals(last.after)
                        || head.time() - last.lastLayer.time <= scores.model().longestGap());
    }

    /** A track without its detection in the layer, and the detections that it could have there. */
    private record Slot(
            @Nullable Node last,
            @Nullable Node own,
            @Nullable Node rest,
            List<Node> options) {}

    private void exchange(List<Link> candidates) {
        List<Slot> slots = new ArrayList<>();
        List<Node> heads = new ArrayList<>();
        for (Link link : candidates) {
            Node next = link.last.after;
            Node rest = next != null && next.layer.equals(layer) ? next.after : next;
            if (next != null && rest != null && mayFollow(/* last= */ link.head, /* head= */ rest)) {
                if (next.layer.equals(layer)) {
                    offer(next, slots, heads);
                } else if (link.last.row < 0) {
                    link.last.row = slots.size();
                    slots.add(new Slot(link.last, null, rest, new ArrayList<>()));
                }
                offer(link.head, slots, heads);
                if (!link.head.equals(next)) {
                    slots.get(link.last.row).options.add(link.head);
                }
            }
        }
        LazyAssignment choice = new LazyAssignment(scores, horizon);
        for (Node head : heads) {
            choice.column(worth(scores.start(head), null));
        }
        for (Slot slot : slots) {
            boolean bridges = slot.last != null && slot.rest != null && mayFollow(slot.last, slot.rest);
            choice.row(
                    worthIfEnded(slot.last),
                    worthIfBorn(slot.rest),
                    slot.last != null && bridges ? worth(slot.last.forward(), slot.rest) : Worth.NOTHING);
            for (Node head : slot.options) {
                Prefix through = slot.last == null ? scores.start(head) : extended(slot.last, head);
                choice.pair(head.column, worth(through, slot.rest), head.equals(slot.own));
            }
        }
        refill(slots, heads, choice);
    }

    /** Gives the detection a column, and the track that has it a slot. */
    private static void offer(Node head, List<Slot> slots, List<Node> heads) {
        if (head.column < 0) {
            head.column = heads.size();
            heads.add(head);
            if (head.before != null) {
                head.before.row = slots.size();
            }
            if (head.before != null || head.after != null) {
                slots.add(new Slot(head.before, head, head.after, new ArrayList<>(List.of(head))));
            }
        }
    }

    private void refill(List<Slot> slots, List<Node> heads, LazyAssignment choice) {
        int[] chosen = choice.solve();
        heads.forEach(head -> {
            head.column = -1;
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
            if (slot.last != null) {
                slot.last.row = -1;
            }
        }
    }

    private void relink(List<Link> candidates) {
        List<Node> lasts = new ArrayList<>();
        List<Node> heads = new ArrayList<>();
        List<List<Node>> options = new ArrayList<>();
        for (Link link : candidates) {
            // The link, the two that it would break, and the one that would join what they leave.
            for (int pair = 0; pair < 4; pair++) {
                Node last = pair < 2 ? link.last : link.head.before;
                Node head = pair % 2 == 0 ? link.head : link.last.after;
                if (last != null && head != null && mayFollow(last, head)) {
                    allow(last, head, lasts, heads, options);
                }
            }
        }
        LazyAssignment choice = new LazyAssignment(scores, horizon);
        for (Node head : heads) {
            choice.column(worthIfBorn(head));
        }
        for (Node last : lasts) {
            choice.row(worthIfEnded(last), Worth.NOTHING, Worth.NOTHING);
            for (Node head : options.get(last.row)) {
                choice.pair(head.column, worth(extended(last, head), head.after), head.equals(last.after));
            }
        }
        int[] chosen = choice.solve();
        for (Node head : heads) {
            head.before = null;
            head.column = -1;
        }
        for (Node last : lasts) {
            Node head = chosen[last.row] < 0 ? null : heads.get(chosen[last.row]);
            changes += Objects.equals(head, last.after) ? 0 : 1;
            Node.link(last, head);
            last.row = -1;
        }
    }

    private static void allow(Node last, Node head, List<Node> lasts, List<Node> heads, List<List<Node>> options) {
        if (last.row < 0) {
            last.row = lasts.size();
            lasts.add(last);
            options.add(new ArrayList<>(4));
        }
        if (head.column < 0) {
            head.column = heads.size();
            heads.add(head);
        }
        if (!options.get(last.row).contains(head)) {
            options.get(last.row).add(head);
        }
    }
}
