package org.mtt4j.toolkit.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.mtt4j.toolkit.internal.asterix.AsterixBlocks;
import org.mtt4j.toolkit.internal.asterix.AsterixReport;
import org.mtt4j.toolkit.internal.asterix.AsterixSites;
import org.mtt4j.toolkit.internal.numerals.Decimals;

/**
 * A radar's plots in ASTERIX category 048, as a table. Category 034 gives the radars' places, and others are skipped. A
 * plot's height gives the elevation at which it has that height. Several radars are sensors if all their places are
 * known, and else scenes.
 */
final class AsterixPlots extends GeneratedTable {
    private static final int CATEGORY = 48;
    private static final double DAY = 86_400;

    /** In seconds: a turn of a slow radar, for which a stream is read ahead to learn its radars and its items. */
    private static final double TURN = 12;

    /** The most plots that are read ahead in search of a whole turn. */
    private static final int MOST_AHEAD = 100 * LOOK_AHEAD;

    private final Map<String, double[]> sites = new HashMap<>();

    /** Whether the plots come with their radar's place. Otherwise the earth is flat, and z is their height. */
    private final boolean sited;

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

    /** Unless it is wanted on the globe, a lone radar's tracks are in metres from it. */
    AsterixPlots(InputStream in, boolean live, boolean onGlobe) throws IOException {
        blocks = new AsterixBlocks(in, this::skip);
        this.live = live;
        boolean more = true;
        while (more && plots.size() < MOST_AHEAD && !((live || plots.size() >= LOOK_AHEAD) && spansATurn())) {
            more = readBlock();
        }
        if (plots.isEmpty()) {
            throw new IOException("this recording has no plot of ASTERIX category 048"
                    + (skipped.isEmpty() ? "" : ", but only: " + String.join("; ", skipped.keySet())));
        }
        radars = plots.stream().map(AsterixReport::radar).collect(Collectors.toSet());
        hasHeights = plots.stream().anyMatch(plot -> plot.height().isPresent());
        sited = sites.keySet().containsAll(radars) && (onGlobe || radars.size() > 1);
    }

    @Override
    String remark() {
        double[] site = sites.get(radars.iterator().next());
        return sited || site == null
                ? ""
                : radars.size() > 1
                        ? "; not every radar gives its place in its first turn"
                        : "; --origin " + Decimals.fixed(site[0], 5) + "," + Decimals.fixed(site[1], 5)
                                + ", the radar's place, gives tracks in latitude and longitude";
    }

    private boolean spansATurn() {
        return !plots.isEmpty()
                && Math.IEEEremainder(
                                plots.getLast().timeOfDay() - plots.getFirst().timeOfDay(), DAY)
                        >= TURN;
    }

    /** In seconds: the start of the day of a plot that follows a given time. It is 0 if there is no such time. */
    static double midnightBefore(double timeOfDay, double earlier) {
        if (!Double.isFinite(earlier)) {
            return 0;
        }
        double nearest = DAY * Math.rint((earlier - timeOfDay) / DAY);
        // Only a plot that is a little late goes back over midnight.
        return Math.abs(earlier - nearest - timeOfDay) < TURN
                ? nearest
                : Math.max(DAY * Math.floor(earlier / DAY), nearest);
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
            if (block.get(0) != AsterixSites.CATEGORY || !AsterixSites.read(block, sites)) {
                skip("blocks of other categories");
            }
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
                    + (radars.size() == 1 ? "radar" : sited ? "sensor" : "scene")
                    + (sited ? ",sensor_lat,sensor_lon,sensor_alt" : "") + ",flight_level,mode_3a,address\n");
        }
        while (!plots.isEmpty() || readBlock()) {
            AsterixReport plot = plots.pollFirst();
            if (plot != null && sited && radars.size() > 1 && !sites.containsKey(plot.radar())) {
                skip("plots of a radar that had not given its place");
                continue;
            }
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
        double[] site = sites.get(radars.size() == 1 ? radars.iterator().next() : plot.radar());
        double sine = sited && site != null
                ? SitedPlots.sineOfElevation(site, plot.range(), plot.bearing(), height.orElse(Double.NaN))
                : height.orElse(Double.NaN) / plot.range();
        String elevation = Math.abs(sine) < 1 ? Decimals.fixed(Math.toDegrees(Math.asin(sine)), 7) : "";
        String place = sited && site != null
                ? Decimals.fixed(site[0], 7) + "," + Decimals.fixed(site[1], 7) + "," + Decimals.fixed(site[2], 0) + ","
                : "";
        return Decimals.fixed(lastTime, 7) + "," + Decimals.fixed(plot.range(), 3) + ","
                + Decimals.fixed(plot.bearing(), 7) + ","
                + (hasHeights ? elevation + "," : "") + plot.radar() + "," + place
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
