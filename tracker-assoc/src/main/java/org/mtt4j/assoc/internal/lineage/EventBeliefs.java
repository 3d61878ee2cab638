package org.mtt4j.assoc.internal.lineage;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Max-product belief propagation between rows, which each choose one event or none, and columns, which are each taken
 * once at most (Bayati, Shah and Sharma, "Max-product for maximum weight matching: convergence, correctness, and LP
 * duality", here with events of two columns too). A row bids for a column what it would lose without it, and pays the
 * highest bid of the others. The bids are kept, so that after a change of some gains only the rows that it reaches bid
 * again. Not thread-safe.
 */
public final class EventBeliefs {
    /** Chosen: the most passes over the rows. A choice that still changes in their second half is doubtful. */
    private static final int PASSES = 16;

    /** Chosen: a bid that would change by less stays as it is. */
    private static final double SETTLED = 0.02;

    /** The messages between a row and a column. Edges and events form linked lists, since most are very short. */
    private static final class Edge {
        final int row;
        final int column;
        final @Nullable Edge nextOfRow;
        final @Nullable Edge nextOfColumn;
        double bid;
        double price;

        /** The greatest profit among the row's events that take the column. */
        double profit;

        Edge(int row, int column, @Nullable Edge nextOfRow, @Nullable Edge nextOfColumn) {
            this.row = row;
            this.column = column;
            this.nextOfRow = nextOfRow;
            this.nextOfColumn = nextOfColumn;
        }

        void offer(double eventProfit) {
            profit = eventProfit > profit ? eventProfit : profit;
        }
    }

    /** A row takes one column, which is a link, or two, which is a division. */
    public static final class Event {

        final int row;
        private final Edge one;

        /** A link has the same edge twice. */
        private final Edge other;

        private final @Nullable Event nextOfRow;
        private double gain;

        /** The gain, less the prices of its columns. */
        private double profit;

        private Event(Edge one, Edge other, @Nullable Event nextOfRow) {
            this.row = one.row;
            this.one = one;
            this.other = other;
            this.nextOfRow = nextOfRow;
        }

        int one() {
            return one.column;
        }

        int other() {
            return other.column;
        }

        double gain() {
            return gain;
        }

        boolean overlaps(Event that) {
            return row == that.row || takes(that.one()) || takes(that.other());
        }

        private boolean takes(int column) {
            return one.column == column || other.column == column;
        }

        private boolean divides() {
            return one.column != other.column;
        }
    }

    /**
     * Divisions.
     *
     * @param chosen each the best event of its row, the clearest first; they may overlap
     * @param doubtful those that a row still took up or gave up in the last passes
     */
    public record Proposal(List<Event> chosen, Set<Event> doubtful) {}

    private final @Nullable Edge[] edgesOfRow;
    private final @Nullable Edge[] edgesOfColumn;
    private final @Nullable Event[] eventsOfRow;

    /** Each row's event of greatest profit, if any has one. */
    private final @Nullable Event[] best;

    /** The rows whose gains or prices have changed since they last bid. */
    private final boolean[] outdated;

    public EventBeliefs(int rows, int columns) {
        edgesOfRow = new Edge[rows];
        edgesOfColumn = new Edge[columns];
        eventsOfRow = new Event[rows];
        best = new Event[rows];
        outdated = new boolean[rows];
    }

    /** Adds an event without a gain. A link names its column twice. */
    public Event add(int row, int one, int other) {
        Event event = new Event(edge(row, one), edge(row, other), eventsOfRow[row]);
        eventsOfRow[row] = event;
        return event;
    }

    private Edge edge(int row, int column) {
        for (Edge edge = edgesOfRow[row]; edge != null; edge = edge.nextOfRow) {
            if (edge.column == column) {
                return edge;
            }
        }
        Edge edge = new Edge(row, column, edgesOfRow[row], edgesOfColumn[column]);
        edgesOfRow[row] = edge;
        edgesOfColumn[column] = edge;
        return edge;
    }

    /** Returns whether it differs from the one before. */
    public boolean setGain(Event event, double gain) {
        double useful = gain > 0 ? gain : 0;
        boolean changed = useful != event.gain;
        event.gain = useful;
        outdated[event.row] |= changed;
        return changed;
    }

    /** Lets the rows bid in turn, until the bids have settled or the passes are spent. */
    public Proposal propagate() {
        Set<Event> doubtful = new LinkedHashSet<>();
        for (int pass = 0; pass < PASSES; pass++) {
            for (int row = 0; row < outdated.length; row++) {
                if (outdated[row]) {
                    Event before = best[row];
                    update(row);
                    if (2 * pass >= PASSES && !Objects.equals(before, best[row])) {
                        addIfDivision(before, doubtful);
                        addIfDivision(best[row], doubtful);
                    }
                }
            }
        }
        List<Event> chosen = new ArrayList<>();
        for (Event event : best) {
            addIfDivision(event, chosen);
        }
        chosen.sort(Comparator.comparingDouble(event -> -lead(event)));
        return new Proposal(chosen, doubtful);
    }

    private static void addIfDivision(@Nullable Event event, Collection<Event> divisions) {
        if (event != null && event.divides()) {
            divisions.add(event);
        }
    }

    /** How far an event falls short of the best that its row could do at the last prices. */
    public double shortfall(Event event) {
        Event chosen = best[event.row];
        return (chosen == null ? 0 : chosen.profit) - event.profit;
    }

    /** By how much an event's profit beats all else that its row could do. */
    private double lead(Event event) {
        return event.profit - Math.max(profitWithout(event.row, event.one()), profitWithout(event.row, event.other()));
    }

    private void update(int row) {
        outdated[row] = false;
        for (Edge edge = edgesOfRow[row]; edge != null; edge = edge.nextOfRow) {
            edge.price = highestOtherBid(edge);
            edge.profit = Double.NEGATIVE_INFINITY;
        }
        Event chosen = null;
        double most = 0;
        for (Event event = eventsOfRow[row]; event != null; event = event.nextOfRow) {
            double profit = event.gain - event.one.price - (event.divides() ? event.other.price : 0);
            event.profit = profit;
            event.one.offer(profit);
            event.other.offer(profit);
            if (profit > most) {
                most = profit;
                chosen = event;
            }
        }
        best[row] = chosen;
        for (Edge edge = edgesOfRow[row]; edge != null; edge = edge.nextOfRow) {
            double otherwise = chosen != null && chosen.takes(edge.column) ? profitWithout(row, edge.column) : most;
            double worth = edge.profit + edge.price - otherwise;
            bid(edge, worth > 0 ? worth : 0);
        }
    }

    private double highestOtherBid(Edge edge) {
        double highest = 0;
        for (Edge rival = edgesOfColumn[edge.column]; rival != null; rival = rival.nextOfColumn) {
            if (rival.bid > highest && rival.row != edge.row) {
                highest = rival.bid;
            }
        }
        return highest;
    }

    /** The most that a row can make without this column. */
    private double profitWithout(int row, int column) {
        double most = 0;
        for (Event event = eventsOfRow[row]; event != null; event = event.nextOfRow) {
            if (event.profit > most && !event.takes(column)) {
                most = event.profit;
            }
        }
        return most;
    }

    private void bid(Edge edge, double bid) {
        if (Math.abs(bid - edge.bid) > SETTLED) {
            edge.bid = bid;
            for (Edge rival = edgesOfColumn[edge.column]; rival != null; rival = rival.nextOfColumn) {
                outdated[rival.row] |= rival.row != edge.row;
            }
        }
    }
}
