package org.mtt4j.assoc.internal.lineage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.core.internal.SparseCosts;

/**
 * The links and divisions of greatest total gain, where a row takes one column, or two, or none, and no column is taken
 * twice. That is a set packing. Max-product belief propagation proposes the divisions (Sanghavi, Shah and Willsky,
 * "Message passing for maximum weight independent set"), each doubtful one is then tried both ways, and an exact
 * assignment makes the links. Not thread-safe.
 */
public final class EventPacking {
    private static final int ITERATIONS = 30;

    /** Chosen: the change of a belief below which the messages have settled. */
    private static final double SETTLED = 0.01;

    /** Chosen: a belief that has not settled is doubtful this close to zero. */
    private static final double DOUBT = 1;

    /** Chosen: the most divisions that are tried both ways. */
    private static final int MOST_DOUBTFUL = 8;

    /** Its members are the row, and then one or two columns, numbered on from the rows. */
    @SuppressWarnings("ArrayRecordComponent") // Each is equal to itself alone.
    private record Event(int number, double gain, int[] members) {
        boolean takes(int column) {
            return members[1] == column || members[members.length - 1] == column;
        }
    }

    /** Some divisions, and their total gain with the best links around them. */
    private record Choice(Set<Event> divisions, double gain) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Beliefs(double[] gains, double[] movements) {}

    private final int rows;
    private final int columns;
    private final List<Event> links = new ArrayList<>();
    private final List<Event> divisions = new ArrayList<>();

    public EventPacking(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Rows must come in ascending order. */
    public void link(int row, int column, double gain) {
        if (gain > 0) {
            links.add(new Event(-1, gain, new int[] {row, rows + column}));
        }
    }

    /** The number is the caller's own. */
    public void division(int number, int row, int one, int other, double gain) {
        if (gain > 0) {
            divisions.add(new Event(number, gain, new int[] {row, rows + one, rows + other}));
        }
    }

    /** The numbers of the divisions to make. They are no worse than the present ones. */
    public Set<Integer> solve(Set<Integer> present) {
        Choice best = with(divisions.stream()
                .filter(event -> present.contains(event.number))
                .toList());
        dropDominated();
        Beliefs beliefs = beliefs();
        List<Event> made = new ArrayList<>();
        List<Event> doubtful = new ArrayList<>();
        int[] likely = IntStream.range(0, divisions.size())
                .filter(k -> beliefs.gains[k] > -DOUBT - 2 * beliefs.movements[k])
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -beliefs.gains[k]))
                .mapToInt(k -> k)
                .toArray();
        for (int k : likely) {
            Event event = divisions.get(k);
            boolean fits = beliefs.gains[k] > 0 && made.stream().noneMatch(other -> overlap(event, other));
            if (fits) {
                made.add(event);
            }
            if (beliefs.movements[k] > SETTLED
                    ? !fits || beliefs.gains[k] < DOUBT + 2 * beliefs.movements[k]
                    : beliefs.gains[k] > 0 && !fits) {
                doubtful.add(event);
            }
        }
        best = better(best, made);
        for (Event event : doubtful.subList(0, Math.min(MOST_DOUBTFUL, doubtful.size()))) {
            best = better(best, toggled(best, event));
        }
        return best.divisions.stream().map(Event::number).collect(Collectors.toCollection(TreeSet::new));
    }

    /**
     * A division is of no use if as much is gained by a link to one daughter, and by another row that leaves its best
     * other event for the second.
     */
    private void dropDominated() {
        List<List<Event>> byRow =
                Stream.<List<Event>>generate(ArrayList::new).limit(rows).toList();
        links.forEach(event -> byRow.get(event.members[0]).add(event));
        divisions.forEach(event -> byRow.get(event.members[0]).add(event));
        // For each column, the most that a row gains by changing to it, and which row that is.
        double[] claims = new double[rows + columns];
        int[] claimants = new int[rows + columns];
        for (Event link : links) {
            int column = link.members[1];
            double otherwise = 0;
            for (Event event : byRow.get(link.members[0])) {
                otherwise = event.takes(column) || event.gain < otherwise ? otherwise : event.gain;
            }
            if (link.gain - otherwise > claims[column]) {
                claims[column] = link.gain - otherwise;
                claimants[column] = link.members[0];
            }
        }
        divisions.removeIf(division -> {
            for (Event link : byRow.get(division.members[0])) {
                if (link.members.length == 2 && division.takes(link.members[1])) {
                    int sister = division.members[1] + division.members[2] - link.members[1];
                    if (link.gain + (claimants[sister] == link.members[0] ? 0 : claims[sister]) >= division.gain) {
                        return true;
                    }
                }
            }
            return false;
        });
    }

    private Choice better(Choice present, List<Event> made) {
        Choice other = present.divisions.equals(Set.copyOf(made)) ? present : with(made);
        return other.gain > present.gain ? other : present;
    }

    /** The choice's divisions without this one if it has it, and otherwise with it in place of those in its way. */
    private static List<Event> toggled(Choice choice, Event event) {
        return Stream.concat(
                        choice.divisions.stream().filter(other -> !overlap(event, other)),
                        choice.divisions.contains(event) ? Stream.empty() : Stream.of(event))
                .toList();
    }

    private static boolean overlap(Event one, Event other) {
        int[] own = one.members;
        int[] theirs = other.members;
        return own[0] == theirs[0]
                || own[1] == theirs[1]
                || own[1] == theirs[2]
                || own[2] == theirs[1]
                || own[2] == theirs[2];
    }

    /** These divisions, and the best links among all that they leave. */
    private Choice with(List<Event> made) {
        boolean[] taken = new boolean[rows + columns];
        double gain = 0;
        for (Event event : made) {
            Arrays.stream(event.members).forEach(member -> taken[member] = true);
            gain += event.gain;
        }
        SparseCosts costs = new SparseCosts(rows, columns);
        for (Event link : links) {
            if (!taken[link.members[0]] && !taken[link.members[1]]) {
                costs.add(link.members[0], link.members[1] - rows, -link.gain);
            }
        }
        int[] chosen = costs.solve();
        for (Event link : links) {
            gain += chosen[link.members[0]] == link.members[1] - rows ? link.gain : 0;
        }
        return new Choice(new LinkedHashSet<>(made), gain);
    }

    /**
     * For each division, what making it adds to the best total; and how far that still moved in the last iterations.
     */
    private Beliefs beliefs() {
        Beliefs beliefs = new Beliefs(new double[divisions.size()], new double[divisions.size()]);
        Event[] events = Stream.concat(divisions.stream(), links.stream()).toArray(Event[]::new);
        // What each event would pay for each of its members, one after another.
        int[] members = Arrays.stream(events)
                .flatMapToInt(event -> Arrays.stream(event.members))
                .toArray();
        double[] offers = new double[members.length];
        // For each member, the two highest of those.
        double[] highest = new double[rows + columns];
        double[] second = new double[rows + columns];
        double[] prices = new double[3];
        boolean moving = !divisions.isEmpty();
        for (int iteration = 0; iteration < ITERATIONS && moving; iteration++) {
            moving = false;
            int at = 0;
            for (int k = 0; k < events.length; k++) {
                int size = events[k].members.length;
                double belief = events[k].gain;
                for (int i = 0; i < size; i++) {
                    int member = members[at + i];
                    prices[i] = offers[at + i] == highest[member] ? second[member] : highest[member];
                    belief -= prices[i];
                }
                for (int i = 0; i < size; i++) {
                    // Half steps, since whole ones swing back and forth.
                    double step = (belief + prices[i] - offers[at]) / 2;
                    moving |= step > SETTLED || step < -SETTLED;
                    offers[at++] += step;
                }
                if (size > 2) {
                    double moved = Math.abs(belief - beliefs.gains[k]);
                    beliefs.movements[k] = moved > beliefs.movements[k] / 2 ? moved : beliefs.movements[k] / 2;
                    beliefs.gains[k] = belief;
                }
            }
            rank(members, offers, highest, second);
        }

        return beliefs;
    }

    private static void rank(int[] members, double[] offers, double[] highest, double[] second) {
        Arrays.fill(highest, 0);
        Arrays.fill(second, 0);
        for (int at = 0; at < offers.length; at++) {
            int member = members[at];
            if (offers[at] > highest[member]) {
                second[member] = highest[member];
                highest[member] = offers[at];
            } else if (offers[at] > second[member]) {
                second[member] = offers[at];
            }
        }
    }
}
