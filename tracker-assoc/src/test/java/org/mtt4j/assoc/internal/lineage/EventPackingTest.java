package org.mtt4j.assoc.internal.lineage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EventPackingTest {
    private static final int ROWS = 4;
    private static final int COLUMNS = 6;

    /** A link takes one column and a division two, which are the bits of the set. */
    private record Event(int row, int columns, double gain) {}

    private static double best(List<Event> events, int row, int taken) {
        return row == ROWS
                ? 0
                : Math.max(
                        best(events, row + 1, taken),
                        events.stream()
                                .filter(event -> event.row == row && (event.columns & taken) == 0)
                                .mapToDouble(event -> event.gain + best(events, row + 1, taken | event.columns))
                                .max()
                                .orElse(0));
    }

    /** The events of a random problem with their gains, and the packing that holds them. */
    private static final class Problem {
        final EventPacking packing = new EventPacking(ROWS, COLUMNS);
        final List<Event> links = new ArrayList<>();
        final List<Event> divisions = new ArrayList<>();
        Set<Integer> made = Set.of();

        Problem(Random random) {
            for (int k = 0; k < 4 * ROWS; k++) {
                int row = k / 4;
                int one = (row + k % 4) % COLUMNS;
                int other = (one + random.nextInt(1, COLUMNS)) % COLUMNS;
                if (k % 4 < 2) {
                    links.add(new Event(row, 1 << one, random.nextDouble(10)));
                    packing.link(row, one);
                } else {
                    divisions.add(new Event(row, 1 << one | 1 << other, random.nextDouble(15)));
                    packing.division(row, one, other);
                }
            }
        }

        /** Solves it, and returns the share of the best total that its divisions allow. */
        double solve() {
            made = packing.solve(k -> links.get(k).gain, k -> divisions.get(k).gain, made);
            return total()
                    / best(Stream.concat(links.stream(), divisions.stream()).toList(), 0, 0);
        }

        /** The gain of the divisions that were made, with the best links around them. */
        double total() {
            List<Event> chosen = made.stream().map(divisions::get).toList();
            int taken = chosen.stream().mapToInt(Event::columns).reduce(0, (a, b) -> a | b);
            assertThat(Integer.bitCount(taken)).isEqualTo(2 * chosen.size());
            assertThat(chosen).extracting(Event::row).doesNotHaveDuplicates();
            List<Event> free = links.stream()
                    .filter(link -> chosen.stream().noneMatch(one -> one.row == link.row))
                    .toList();
            return chosen.stream().mapToDouble(Event::gain).sum() + best(free, 0, taken);
        }
    }

    /** Every row competes with every other here, which is the hard case for belief propagation. */
    private static void assertMostlyBest(double[] shares) {
        assertThat(Arrays.stream(shares).filter(share -> share > 1 - 1e-9)).hasSizeGreaterThan(250);
        assertThat(Arrays.stream(shares).average().orElseThrow()).isGreaterThan(0.99);
    }

    @Test
    void itsDivisionsMostlyBelongToTheBestChoiceOfAll() {
        Random random = new Random(1);
        assertMostlyBest(DoubleStream.generate(() -> new Problem(random).solve())
                .limit(300)
                .toArray());
    }

    @Test
    void afterSomeGainsChangeItMostlyFindsTheNewBestAndNeverDoesWorseThanStaying() {
        Random random = new Random(2);
        double[] shares = new double[300];
        for (int trial = 0; trial < shares.length; trial++) {
            Problem problem = new Problem(random);
            problem.solve();
            for (List<Event> events : List.of(problem.links, problem.divisions)) {
                events.replaceAll(event -> random.nextInt(3) == 0
                        ? new Event(event.row, event.columns, random.nextDouble(-3, 15))
                        : event);
            }
            double staying = problem.total();
            shares[trial] = problem.solve();
            assertThat(problem.total()).isGreaterThan(staying - 1e-9);
        }
        assertMostlyBest(shares);
    }
}
