package org.mtt4j.assoc.internal.lineage;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import org.mtt4j.assoc.internal.lineage.EventBeliefs.Event;
import org.mtt4j.core.internal.SparseCosts;

/**
 * The links and divisions of greatest total gain, where a row takes one column, or two, or none, and no column is taken
 * twice. That is a set packing. {@link EventBeliefs} proposes the divisions, each doubtful one is then tried both ways,
 * and an exact assignment makes the links. Solving it again with some other gains costs far less than the first time.
 * Not thread-safe.
 */
public final class EventPacking {
    /** Chosen: the most divisions that are tried both ways. */
    private static final int MOST_DOUBTFUL = 8;

    /** Some divisions, and their total gain with the best links around them. */
    private record Choice(Set<Event> divisions, double gain) {}

    private final int rows;
    private final int columns;
    private final EventBeliefs beliefs;
    private final List<Event> links = new ArrayList<>();
    private final List<Event> divisions = new ArrayList<>();
    private boolean solved;

    public EventPacking(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        beliefs = new EventBeliefs(rows, columns);
    }

    /** Links are numbered from 0 as they are added. Their rows must come in ascending order. */
    public void link(int row, int column) {
        links.add(beliefs.add(row, column, column));
    }

    /** Divisions are numbered from 0 too. */
    public void division(int row, int one, int other) {
        divisions.add(beliefs.add(row, one, other));
    }

    /**
     * The numbers of the divisions to make, given the gain of each link and division by its number. They are no worse
     * than the present ones, which after the first call are those that the last one returned.
     */
    public Set<Integer> solve(IntToDoubleFunction linkGain, IntToDoubleFunction divisionGain, Set<Integer> present) {
        boolean changed = setGains(links, linkGain);
        changed |= setGains(divisions, divisionGain);
        if (solved && !changed) {
            return present;
        }
        solved = true;
        Set<Event> kept = new LinkedHashSet<>();
        for (int number : present) {
            if (divisions.get(number).gain() > 0) {
                kept.add(divisions.get(number));
            }
        }
        Set<Event> made = improved(kept, beliefs.propagate());
        Set<Integer> numbers = new TreeSet<>();
        for (int number = 0; number < divisions.size(); number++) {
            if (made.contains(divisions.get(number))) {
                numbers.add(number);
            }
        }

        return numbers;
    }

    private boolean setGains(List<Event> events, IntToDoubleFunction gain) {
        boolean changed = false;
        for (int number = 0; number < events.size(); number++) {
            changed |= beliefs.setGain(events.get(number), gain.applyAsDouble(number));
        }
        return changed;
    }

    private Set<Event> improved(Set<Event> present, EventBeliefs.Proposal proposal) {
        Set<Event> made = new LinkedHashSet<>();
        Set<Event> doubtful = new LinkedHashSet<>(proposal.doubtful());
        boolean[] taken = new boolean[columns];
        for (Event division : proposal.chosen()) {
            if (taken[division.one()] || taken[division.other()]) {
                doubtful.add(division);
            } else {
                made.add(division);
                taken[division.one()] = true;
                taken[division.other()] = true;
            }
        }
        if (doubtful.isEmpty() && made.equals(present)) {
            return present;
        }
        Choice best = better(with(present), made);
        for (Event division : List.copyOf(doubtful).subList(0, Math.min(MOST_DOUBTFUL, doubtful.size()))) {
            best = better(best, toggled(best.divisions, division));
        }
        return best.divisions;
    }

    private Choice better(Choice present, Set<Event> made) {
        Choice other = present.divisions.equals(made) ? present : with(made);
        return other.gain > present.gain ? other : present;
    }

    /** The divisions without this one if they have it, and otherwise with it in place of those in its way. */
    private static Set<Event> toggled(Set<Event> made, Event division) {
        Set<Event> others = new LinkedHashSet<>(made);
        others.removeIf(division::overlaps);
        if (!made.contains(division)) {
            others.add(division);
        }
        return others;
    }

    /** These divisions, and the best links among all that they leave. */
    private Choice with(Set<Event> made) {
        boolean[] mothers = new boolean[rows];
        boolean[] daughters = new boolean[columns];
        double gain = 0;
        for (Event division : made) {
            mothers[division.row] = true;
            daughters[division.one()] = true;
            daughters[division.other()] = true;
            gain += division.gain();
        }
        SparseCosts costs = new SparseCosts(rows, columns, links.size());
        for (Event link : links) {
            if (!mothers[link.row] && !daughters[link.one()]) {
                costs.add(link.row, link.one(), -link.gain());
            }
        }
        int[] chosen = costs.solve();
        for (Event link : links) {
            gain += chosen[link.row] == link.one() ? link.gain() : 0;
        }
        return new Choice(made, gain);
    }
}
