package org.mtt4j.toolkit.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.mtt4j.toolkit.internal.numerals.Decimals;

/**
 * A radar's plots in ASTERIX category 048, as a table. Other categories are skipped. A plot's height gives the elevation
 * at which z is that height. Several radars are scenes.
 */
final class AsterixPlots extends GeneratedTable {
    private static final int CATEGORY = 48;
    private static final double DAY = 86_400;

    /** In seconds: a turn of a slow radar, for which a stream is read ahead to learn its radars and its items. */
    private static final double TURN = 12;

    private final AsterixBlocks blocks;
    private final boolean live;
    private final Deque<AsterixReport> plots = new ArrayDeque<>();
    private final Map<String, Long> skipped = new LinkedHashMap<>();
    final Set<String> radars;
    private final boolean hasHeights;
    private double lastTime = Double.NaN;
    private boolean started;

    /** The last time of the recording's earlier part, if there is one. */
    double before = Double.NaN;

    AsterixPlots(InputStream in, boolean live) throws IOException {
        blocks = new AsterixBlocks(in, this::skip);
        this.live = live;
        boolean more = true;
        while (more && plots.size() < LOOK_AHEAD && !(live && spansATurn())) {
            more = readBlock();
        }
        if (plots.isEmpty()) {
            throw new IOException("this recording has no plot of ASTERIX category 048"
                    + (skipped.isEmpty() ? "" : ", but only: " + String.join("; ", skipped.keySet())));
        }
        radars = plots.stream().map(AsterixReport::radar).collect(Collectors.toSet());
        hasHeights = plots.stream().anyMatch(plot -> plot.height().isPresent());
    }

    private boolean spansATurn() {
        return !plots.isEmpty()
                && Math.IEEEremainder(
                                plots.getLast().timeOfDay() - plots.getFirst().timeOfDay(), DAY)
                        >= TURN;
    }

    /** In seconds: the start of the day of a plot that follows a given time. It is 0 if there is no such time. */
    static double midnightBefore(double timeOfDay, double earlier) {
        return Double.isFinite(earlier)
                ? DAY * Math.max(Math.floor(earlier / DAY), Math.rint((earlier - timeOfDay) / DAY))
                : 0;
    }

    private void skip(String kind) {
        skipped.merge(kind, 1L, Long::sum);
    }

    private boolean readBlock() throws IOException {
        Optional<ByteBuffer> next = blocks.next();
        if (next.isEmpty()) {
            return false;
        }
        ByteBuffer block = next.orElseThrow().position(3);
        if ((block.get(0) & 0xff) != CATEGORY) {
            skip("blocks of other categories");
            return true;
        }
        try {
            while (block.hasRemaining()) {
                AsterixReport report = new AsterixReport(block);
                report.fault().ifPresentOrElse(this::skip, () -> plots.add(report));
            }
        } catch (BufferUnderflowException e) {
            throw blocks.broken("ends inside a record");
        } catch (IllegalArgumentException e) {
            throw blocks.broken(String.valueOf(e.getMessage()));
        }
        return true;
    }

    @Override
    Optional<String> nextLine() throws IOException {
        if (!started) {
            started = true;
            return Optional.of("time,range,bearing," + (hasHeights ? "elevation," : "")
                    + (radars.size() > 1 ? "scene" : "radar") + ",flight_level,mode_3a,address\n");
        }
        while (!plots.isEmpty() || readBlock()) {
            AsterixReport plot = plots.pollFirst();
            if (plot != null && (radars.size() > 1 || plot.radar().isEmpty() || radars.contains(plot.radar()))) {
                return Optional.of(row(plot));
            }
            if (plot != null && !live) {
                throw blocks.broken("or one before it is the first of a second radar; record each on its own");
            }
            if (plot != null) {
                skip("plots of a radar that was not there in the first turn");
            }
        }
        return Optional.empty();
    }

    private String row(AsterixReport plot) {
        // The time of day starts again at midnight.
        lastTime = plot.timeOfDay()
                + (Double.isNaN(lastTime)
                        ? midnightBefore(plot.timeOfDay(), before)
                        : DAY * Math.rint((lastTime - plot.timeOfDay()) / DAY));
        OptionalDouble height = plot.height();
        if (height.isPresent() && !hasHeights) {
            skip("heights, since the first plots have none");
        }
        String elevation = height.isPresent() && Math.abs(height.orElseThrow()) < plot.range()
                ? Decimals.fixed(Math.toDegrees(Math.asin(height.orElseThrow() / plot.range())), 7)
                : "";
        return Decimals.fixed(lastTime, 7) + "," + Decimals.fixed(plot.range(), 3) + ","
                + Decimals.fixed(plot.bearing(), 7) + ","
                + (hasHeights ? elevation + "," : "") + plot.radar() + ","
                + (plot.flightLevel().isPresent()
                        ? Decimals.fixed(plot.flightLevel().orElseThrow(), 2)
                        : "") + ","
                + plot.modeA() + "," + plot.address() + "\n";
    }

    @Override
    Map<String, Long> skipped() {
        return skipped;
    }

    @Override
    public void close() throws IOException {
        blocks.close();
    }
}
