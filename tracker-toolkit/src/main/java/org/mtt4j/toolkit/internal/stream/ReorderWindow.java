package org.mtt4j.toolkit.internal.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.toolkit.internal.table.Row;

/** Holds one scene's rows until no earlier one is expected any more. */
public final class ReorderWindow {
    /** A stream's window grows to at most this many seconds by itself. */
    private static final double WIDEST_LEARNT = 10;

    private final NavigableMap<Double, List<Row>> waiting = new TreeMap<>();
    private double seconds;
    private final boolean grows;
    private double released = Double.NEGATIVE_INFINITY;
    private List<Row> latest = List.of();

    /** One that grows takes twice the lateness of each row that it had to drop. */
    public ReorderWindow(double seconds, boolean grows) {
        this.seconds = seconds;
        this.grows = grows;
    }

    /** False if the row comes too late. Each time that is now complete goes to the consumer. */
    public boolean add(Row report, Consumer<List<Row>> complete) {
        if (!latest.isEmpty() && latest.get(0).time() == report.time() && report.time() > released) {
            return latest.add(report);
        }
        if (report.time() <= released) {
            seconds = grows
                    ? Math.max(
                            seconds,
                            Math.min(
                                    WIDEST_LEARNT,
                                    2 * ((waiting.isEmpty() ? released : waiting.lastKey()) - report.time())))
                    : seconds;
            return false;
        }
        latest = waiting.computeIfAbsent(report.time(), unused -> new ArrayList<>());
        latest.add(report);
        // By its own time, so that one row from the far future does not hurry all that follow it.
        while (report.time() - waiting.firstKey() > seconds) {
            release(complete);
        }
        return true;
    }

    public void drain(Consumer<List<Row>> complete) {
        while (!waiting.isEmpty()) {
            release(complete);
        }
    }

    private void release(Consumer<List<Row>> complete) {
        released = waiting.firstKey();
        complete.accept(waiting.pollFirstEntry().getValue());
    }

    /** The time of the latest row; negative infinity if there has been none. */
    public double newest() {
        return waiting.isEmpty() ? released : waiting.lastKey();
    }

    public void write(StateWriter out) {
        out.number(seconds).number(released).list(waiting.values(), rows -> out.list(rows, row -> row.write(out)));
    }

    public void read(StateReader in) {
        seconds = Math.max(seconds, in.number());
        released = in.number();
        in.list(() -> in.list(() -> Row.read(in)))
                .forEach(rows -> waiting.put(rows.get(0).time(), rows));
    }
}
