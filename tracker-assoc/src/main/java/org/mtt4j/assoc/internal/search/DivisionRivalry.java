package org.mtt4j.assoc.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mtt4j.assoc.internal.batch.Constraints;
import org.mtt4j.assoc.internal.batch.Division;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.Node.Link;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.TrackScore;
import org.mtt4j.assoc.internal.lineage.EventBeliefs;
import org.mtt4j.assoc.internal.lineage.EventBeliefs.Event;
import org.mtt4j.assoc.internal.search.DivisionGating.Candidate;

/**
 * Thins the candidate divisions of a revision. In a tissue nearly any two neighbours would be better as daughters than
 * as births, but each has a track of its own. So the links and divisions compete by their first steps alone, which
 * needs no future to be filtered, and only the divisions that come close go on to the search.
 */
final class DivisionRivalry {
    /** Chosen: the later detections seldom make up for a first step that is this much worse. */
    private static final double MARGIN = 6;

    private final Map<Node, Integer> rows = new HashMap<>();
    private final EventBeliefs beliefs;

    /** For each row, the score of having no detection in the layer. */
    private final double[] silences;

    private DivisionRivalry(List<Candidate> divisions, List<Link> links, TrackScore<?> scores, ScanNodes layer) {
        links.forEach(link -> rows.putIfAbsent(link.last(), rows.size()));
        divisions.forEach(candidate -> rows.putIfAbsent(candidate.division().mother(), rows.size()));
        beliefs = new EventBeliefs(rows.size(), layer.nodes.size());
        silences = new double[rows.size()];
        rows.forEach((last, row) -> silences[row] = scores.logSilence(last.forward(), layer));
    }

    /** The present divisions, and those that come close against the others and the present and candidate links. */
    static List<Candidate> contenders(
            List<Candidate> divisions, List<Link> candidates, TrackScore<?> scores, ScanNodes layer) {
        List<Link> links = new ArrayList<>(candidates);
        for (Node head : layer.nodes) {
            if (head.before != null) {
                links.add(new Link(head.before, head));
            } else if (head.origin != null) {
                links.add(new Link(head.origin.mother(), head));
            }
        }
        DivisionRivalry rivalry = new DivisionRivalry(divisions, links, scores, layer);
        for (Link link : links) {
            rivalry.add(link.last(), link.head(), link.head(), link.extended().step + reward(link));
        }
        List<Event> events = new ArrayList<>(divisions.size());
        for (Candidate candidate : divisions) {
            Division division = candidate.division();
            events.add(rivalry.add(division.mother(), division.one(), division.other(), candidate.score()));
        }
        rivalry.beliefs.propagate();
        List<Candidate> close = new ArrayList<>();
        for (int k = 0; k < events.size(); k++) {
            if (divisions.get(k).present() || rivalry.beliefs.shortfall(events.get(k)) < MARGIN) {
                close.add(divisions.get(k));
            }
        }
        return close;
    }

    /** What the constraints make of joining the link's past and future. */
    private static double reward(Link link) {
        Constraints.Members past = link.last().forward().constrained;
        Constraints.Members future = link.head().constrained;
        return Constraints.reward(past, future) - Constraints.reward(past, null) - Constraints.reward(null, future);
    }

    /** An event gains its score, less the births and the silence that it replaces. A link names its detection twice. */
    private Event add(Node last, Node one, Node other, double score) {
        int row = Objects.requireNonNull(rows.get(last));
        Event event = beliefs.add(row, one.position, other.position);
        double births = one.prior.birth() + (one.equals(other) ? 0 : other.prior.birth());
        beliefs.setGain(event, score - births - silences[row]);
        return event;
    }
}
