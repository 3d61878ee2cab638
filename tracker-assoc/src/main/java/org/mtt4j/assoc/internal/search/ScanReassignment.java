package org.mtt4j.assoc.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Division;
import org.mtt4j.assoc.internal.batch.FilteredTrack;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.Node.Link;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.TrackScore;

/**
 * Reassigns one layer, with all links before and after it held fixed: first which detection each track has there, then
 * which past goes with which future. Each is an optimal assignment.
 *
 * <p>A chain counts as ln(1 + eᴸ), the sum over target and clutter, so weak evidence for a new track adds up over the
 * scans.
 */
final class ScanReassignment {

    private final TrackScore<?> scores;

    private final ScanNodes layer;
    private final ScanNodes horizon;

    private int changes;

    /** The detections before the layer whose follower has changed. */
    final List<Node> touched = new ArrayList<>();

    /** Nothing is known of the time after the horizon. */
    ScanReassignment(TrackScore<?> scores, ScanNodes layer, ScanNodes horizon) {

        this.scores = scores;
        this.layer = layer;
        this.horizon = horizon;
    }

    /**
     * Chooses among the candidate links and divisions into the layer, and leaves the other links as its rivals. Returns
     * how many links changed.
     */
    int improve(List<Link> candidates, List<DivisionGating.Candidate> gated) {
        // For the newest layer, the assignment itself weighs no more than the first steps.
        List<DivisionGating.Candidate> divisions = gated.isEmpty() || layer.equals(horizon)
                ? gated
                : DivisionRivalry.contenders(gated, candidates, scores, layer);
        List<Link> all = new ArrayList<>(candidates);
        for (Link link : candidates) {
            Node head = link.head();
            if (head.before != null && !link.isPresent() && head.marks.column < 0) {
                head.marks.column = 0;
                all.add(new Link(head.before, head));
            }
        }
        List<Link> rivals = new ArrayList<>(all);

        for (Node node : layer.nodes) {
            node.marks.column = -1;
            for (Node start : node.marks.successors) {
                boolean free = start.before == null || start.before.layer.index < layer.index;
                if (node.before != null
                        && free
                        && mayFollow(node.before, start)
                        && node.before.forward().extend(start).step
                                > start.prior.birth() + Math.min(0, scores.tail(node, horizon))) {
                    all.add(new Link(node.before, start));
                }
            }
            node.marks.successors = List.of();
        }
        if (!all.isEmpty() || !divisions.isEmpty()) {
            refill(exchanges(candidates));
            all.removeIf(link ->
                    link.head().before != null && link.head().before.layer.equals(layer));
            relink(all, divisions);
        }
        rivals.removeIf(Link::isPresent);
        layer.rivals = scores.isLive() ? rivals : List.of();
        if (!scores.isLive()) {
            rivals.forEach(rival -> rival.head().marks.contested = true);
        }
        return changes;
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

    /**
     * Whether the order, the gap and the divisions allow a link. A present link may stay, though it was made under a
     * longer limit.
     */
    private boolean mayFollow(Node last, Node head) {
        return last.lastLayer.index < head.layer.index
                && last.division == null
                && head.origin == null
                && !last.equals(head.marks.barred)
                && (head.equals(last.after) || scores.model().bridges(last, head.layer));
    }

    /** A track without its detection in the layer, and the detections that it could have there. */
    record Slot(
            @Nullable Node last,
            @Nullable Node own,
            @Nullable Node rest,
            List<Node> options) {}

    /**
     * An assignment whose rows are the slots, and whose columns are the heads. Their nodes are marked with those
     * numbers.
     */
    record Problem(List<Slot> slots, List<Node> heads, LazyAssignment choice) {}

    /** The assignment of the layer's detections to the tracks that pass through it. */
    Problem exchanges(List<Link> candidates) {
        List<Slot> slots = new ArrayList<>();
        List<Node> heads = new ArrayList<>();
        for (Link link : candidates) {
            Node last = link.last();
            Node next = last.after;
            Node rest = next != null && next.layer.equals(layer) ? next.after : next;
            if (next != null
                    && rest != null
                    && link.head().origin == null
                    && mayFollow(/* last= */ link.head(), /* head= */ rest)) {
                if (next.layer.equals(layer)) {
                    offer(next, slots, heads);
                } else if (last.marks.row < 0) {
                    last.marks.row = slots.size();
                    slots.add(new Slot(last, null, rest, new ArrayList<>()));
                }
                offer(link.head(), slots, heads);
                if (!link.head().equals(next)) {
                    slots.get(last.marks.row).options.add(link.head());
                }
            }
        }

        LazyAssignment choice = new LazyAssignment(scores, horizon);
        for (Node head : heads) {
            choice.column(score(scores.start(head), null));
        }
        for (Slot slot : slots) {
            boolean bridges = slot.last != null && slot.rest != null && mayFollow(slot.last, slot.rest);
            choice.row(
                    scoreIfEnded(slot.last),
                    scoreIfBorn(slot.rest),
                    slot.last != null && bridges ? score(slot.last.forward(), slot.rest) : LazyTrackScore.NOTHING);
            for (Node head : slot.options) {
                FilteredTrack through = slot.last == null
                        ? scores.start(head)
                        : slot.last.forward().extend(head);
                choice.pair(head.marks.column, score(through, slot.rest), head.equals(slot.own));
            }
        }
        return new Problem(slots, heads, choice);
    }

    /** Gives the detection a column, and the track that has it a slot. */
    private static void offer(Node head, List<Slot> slots, List<Node> heads) {
        if (addColumn(head, heads) && (head.before != null || head.after != null)) {
            if (head.before != null) {
                head.before.marks.row = slots.size();
            }
            slots.add(new Slot(head.before, head, head.after, new ArrayList<>(List.of(head))));
        }
    }

    /** Returns whether it had none. */
    private static boolean addColumn(Node head, List<Node> heads) {
        if (head.marks.column >= 0) {
            return false;
        }
        head.marks.column = heads.size();
        return heads.add(head);
    }

    private void refill(Problem problem) {
        if (problem.heads.isEmpty()) {
            return;
        }
        int[] chosen = problem.choice.solve();
        for (Node head : problem.heads) {
            head.marks.column = -1;
            head.before = null;
            head.after = null;
        }
        for (int row = 0; row < chosen.length; row++) {
            Slot slot = problem.slots.get(row);
            Node head = chosen[row] < 0 ? null : problem.heads.get(chosen[row]);
            boolean joined = head == null && problem.choice.isJoined(row);
            settle(slot.last, slot.own == null ? joined : slot.own.equals(head));
            Node.link(slot.last, head);
            Node.link(joined ? slot.last : head, slot.rest);
        }
    }

    /** Frees a row of the assignment, and counts it if it has changed. */
    private void settle(@Nullable Node last, boolean same) {
        changes += same ? 0 : 1;
        if (last != null) {
            last.marks.row = -1;
            if (!same) {
                touched.add(last);
            }
        }
    }

    /**
     * The assignment of futures to pasts, among the links that end in the layer or pass over it, and the divisions into
     * it. It undoes the present divisions, which are the last argument.
     */
    Problem futures(List<Link> links, List<DivisionGating.Candidate> divisions, List<Division> before) {
        before.forEach(Division::undo);
        List<Link> candidates = divisions.isEmpty() ? links : new ArrayList<>(links);
        for (DivisionGating.Candidate candidate : divisions) {
            Division division = candidate.division();
            candidates.add(new Link(division.mother(), division.one()));
            candidates.add(new Link(division.mother(), division.other()));
        }
        List<Slot> slots = new ArrayList<>();
        List<Node> heads = new ArrayList<>();
        for (Link link : candidates) {
            // The link, the two that it would break, and the one that would join what they leave.
            for (int pair = 0; pair < 4; pair++) {
                Node last = pair < 2 ? link.last() : link.head().before;
                Node head = pair % 2 == 0 ? link.head() : link.last().after;
                if (last != null && head != null && mayFollow(last, head)) {
                    if (last.marks.row < 0) {
                        last.marks.row = slots.size();
                        slots.add(new Slot(last, last.after, null, new ArrayList<>(2)));
                    }
                    List<Node> options = slots.get(last.marks.row).options;
                    if (!options.contains(head)) {
                        options.add(head);
                        addColumn(head, heads);
                    }
                }
            }
        }
        LazyAssignment choice = new LazyAssignment(scores, horizon);
        for (Node head : heads) {
            choice.column(scoreIfBorn(head));
        }
        for (Slot slot : slots) {
            choice.row(scoreIfEnded(slot.last), LazyTrackScore.NOTHING, LazyTrackScore.NOTHING);
            for (Node head : slot.options) {
                FilteredTrack through =
                        Objects.requireNonNull(slot.last).forward().extend(head);
                choice.pair(head.marks.column, score(through, head.after), head.equals(slot.own));
            }
        }
        for (DivisionGating.Candidate candidate : divisions) {
            Division division = candidate.division();
            if (mayFollow(division.mother(), division.one()) && mayFollow(division.mother(), division.other())) {
                choice.division(candidate);
            }
        }
        return new Problem(slots, heads, choice);
    }

    private void relink(List<Link> links, List<DivisionGating.Candidate> divisions) {
        List<Division> before = layer.divisions();
        Problem problem = futures(links, divisions, before);
        int[] chosen = problem.choice.solve();
        for (Node head : problem.heads) {
            head.marks.column = -1;
            head.before = null;
        }
        for (int row = 0; row < chosen.length; row++) {
            Slot slot = problem.slots.get(row);
            Node head = chosen[row] < 0 ? null : problem.heads.get(chosen[row]);
            settle(slot.last, Objects.equals(head, slot.own));
            Node.link(slot.last, head);
        }
        divide(before, problem.choice.divisions());
    }

    /** Makes the chosen divisions, and has the daughters filtered anew of those that come or go. */
    private void divide(List<Division> before, List<Division> chosen) {
        chosen.forEach(Division::make);
        for (List<Division> some : List.of(before, chosen)) {
            for (Division division : some) {
                if (!before.contains(division) || !chosen.contains(division)) {
                    changes++;
                    touched.add(division.mother());
                    division.one().outdate();
                    division.other().outdate();
                }
            }
        }
    }
}
