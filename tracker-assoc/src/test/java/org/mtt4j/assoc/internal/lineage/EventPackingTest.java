package org.mtt4j.assoc.internal.lineage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class EventPackingTest {
    private static final int ROWS = 4;
    private static final int COLUMNS = 6;

    /** A link takes one column and a division two, which are the bits of the set. */
    private record Event(int row, int columns, double gain) {
        boolean divides() {
            return Integer.bitCount(columns) == 2;
        }
    }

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

    @Test
    void itsDivisionsMostlyBelongToTheBestChoiceOfAll() {
        Random random = new Random(1);
        DoubleStream.Builder shares = DoubleStream.builder();
        for (int trial = 0; trial < 300; trial++) {
            EventPacking packing = new EventPacking(ROWS, COLUMNS);
            List<Event> events = new ArrayList<>();
            for (int k = 0; k < 4 * ROWS; k++) {
                int one = (k / 4 + k % 4) % COLUMNS;
                int other = (one + random.nextInt(1, COLUMNS)) % COLUMNS;
                Event event = k % 4 < 2
                        ? new Event(k / 4, 1 << one, random.nextDouble(10))
                        : new Event(k / 4, 1 << one | 1 << other, random.nextDouble(15));
                if (event.divides()) {
                    packing.division(k, event.row, one, other, event.gain);
                } else {
                    packing.link(event.row, one, event.gain);
                }
                events.add(event);
            }
            List<Event> made = packing.solve(Set.of()).stream().map(events::get).toList();
            int taken = made.stream().mapToInt(Event::columns).reduce(0, (a, b) -> a | b);
            assertThat(Integer.bitCount(taken)).isEqualTo(2 * made.size());
            assertThat(made).extracting(Event::row).doesNotHaveDuplicates();
            List<Event> links = events.stream()
                    .filter(event -> !event.divides() && made.stream().noneMatch(one -> one.row == event.row))
                    .toList();
            shares.add((made.stream().mapToDouble(Event::gain).sum() + best(links, 0, taken)) / best(events, 0, 0));
        }
        double[] all = shares.build().toArray();
        // Every row competes with every other here, which is the hard case for belief propagation.
        assertThat(Arrays.stream(all).filter(share -> share > 1 - 1e-9)).hasSizeGreaterThan(250);
        assertThat(Arrays.stream(all).average().orElseThrow()).isGreaterThan(0.99);
    }
}
