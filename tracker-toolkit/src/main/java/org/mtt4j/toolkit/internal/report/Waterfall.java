package org.mtt4j.toolkit.internal.report;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.wideband.Band;
import org.mtt4j.doa.wideband.Wideband;
import org.mtt4j.toolkit.internal.ArraySetup;
import org.mtt4j.toolkit.internal.table.HeadingTable;

/** The power by bearing and time of a recording. A long one is thinned as it grows, so memory is bounded. */
public final class Waterfall {
    private static final int BEARINGS = 180;
    private static final int MOST_ROWS = 1600;
    private static final int MOST_SAMPLES = 1 << 15;
    private final Grid grid;
    private final Wideband beams;
    private final List<byte[]> rows = new ArrayList<>();
    private final List<Double> times = new ArrayList<>();
    private final DoubleUnaryOperator heading;
    /** The bearing in the middle of its rows. */
    final double middle;

    private long blocks;
    private long stride = 1;

    public Waterfall(ArraySetup setup) {
        SensorArray array = setup.array();
        Optional<DoubleUnaryOperator> turns = HeadingTable.of(setup.given());
        heading = turns.orElse(time -> 0);
        boolean oneSide = array.isLine() && turns.isEmpty();
        // A line hears both its sides alike, so the sector tells which is meant.
        double wanted = setup.sectorMiddle().orElse(oneSide ? array.broadside() : 0);
        boolean behind = oneSide && Math.cos(wanted - array.broadside()) < 0;
        middle = oneSide ? Angles.wrap(array.broadside() + (behind ? Math.PI : 0)) : turns.isEmpty() ? wanted : 0;
        double half = (oneSide ? Math.PI / 2 : Math.PI) * (1 - 1.0 / BEARINGS);

        grid = Grid.sector(middle - half, middle + half, BEARINGS);
        beams = Wideband.of(
                        setup.carrier() > 0 ? Wideband.Method.BARTLETT : Wideband.Method.SRP_PHAT,
                        array,
                        Band.suiting(array, setup.sample().rate(), setup.carrier(), setup.waveSpeed()))
                .withGrid(grid)
                .withSources(1);
    }

    /** The same parts of a block; the first also gives a row. */
    public Iterable<Snapshots> watch(Iterable<Snapshots> parts, double offset) {
        Iterator<Snapshots> source = parts.iterator();
        boolean wanted = blocks++ % stride == 0;
        return () -> new Iterator<>() {
            private boolean first = wanted;

            @Override
            public boolean hasNext() {
                return source.hasNext();
            }

            @Override
            public Snapshots next() {
                Snapshots part = source.next();
                if (first) {
                    add(offset + part.time(), part.slice(0, Math.min(MOST_SAMPLES, part.length())));
                }
                first = false;
                return part;
            }
        };
    }

    private void add(double time, Snapshots part) {
        double[] power = beams.spectrum(part.scaled(Samples.matrix(part).balancingFactor()))
                .values();
        DoubleSummaryStatistics range = Arrays.stream(power).summaryStatistics();
        byte[] row = new byte[BEARINGS];
        long turned = Math.round(BEARINGS * heading.applyAsDouble(part.time()) / Angles.TURN);
        for (int i = 0; i < BEARINGS; i++) {
            row[Math.floorMod(i + turned, BEARINGS)] = (byte) Math.round(
                    255 * (power[i] - range.getMin()) / (range.getMax() - range.getMin() + Double.MIN_NORMAL));
        }
        rows.add(row);
        times.add(time);
        if (rows.size() == MOST_ROWS) {
            for (int i = MOST_ROWS - 1; i > 0; i -= 2) {
                rows.remove(i);
                times.remove(i);
            }
            stride *= 2;
        }
    }

    String json(double firstTime) {
        ByteBuffer all = ByteBuffer.allocate(rows.size() * BEARINGS);
        rows.forEach(all::put);
        double low = Math.toDegrees(middle + Angles.wrap(grid.direction(0).bearing() - middle));
        return "{\"from\":" + (times.isEmpty() ? 0 : times.get(0) - firstTime) + ",\"to\":"
                + (times.isEmpty() ? 0 : times.get(times.size() - 1) - firstTime) + ",\"low\":" + low + ",\"high\":"
                + (low
                        + (BEARINGS - 1)
                                * Math.toDegrees(Angles.wrap(grid.direction(1).bearing()
                                        - grid.direction(0).bearing())))
                + ",\"bearings\":" + BEARINGS + ",\"power\":\""
                + Base64.getEncoder().encodeToString(all.array()) + "\"}";
    }
}
