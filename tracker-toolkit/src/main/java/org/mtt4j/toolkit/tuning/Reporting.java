package org.mtt4j.toolkit.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.toolkit.internal.Space;

/**
 * Tells a sensor that scans from a receiver of targets that report themselves. Most reports have a forerunner far
 * nearer than chance would put it, and it lies several times back. The times alone do not tell: reports are often
 * stamped to the second, and a scan that saw nothing often has no row.
 */
final class Reporting {
    private static final int MOST_DETECTIONS = 40_000;
    private static final int PROBES = 80;
    private static final int NEIGHBOURS = 8;

    /** Forerunners are sought among the last 4, 8, 16 and so on detections, in this many windows. */
    private static final int WINDOWS = 13;

    private static final int LEAST_MEMORY = 300;
    private static final int GAPS = 5000;
    private static final int LEAST_LAG = 3;

    /** Limits on the median chance of so near a forerunner. Even clutter gives 0.5, and clutter along a line 0.06. */
    private static final double TELLING = 0.03;

    private static final double TELLING_ONE_BY_ONE = 0.12;

    /** In a window shorter than this, the edge of the scene halves those chances. */
    private static final int LONG_WINDOW = 32;

    private final List<Scan> scans;
    private final boolean angular;
    private final int axes;
    private final double[] across;
    private final double[] up;
    private final int[] scanOf;

    /** For each scan, its first detection. */
    private final int[] starts;

    private int size;

    private Reporting(List<Scan> scans) {
        this.scans = scans;
        Space space = Space.of(scans.get(0).sensor().model());
        angular = space.angular();
        axes = Math.min(2, space.axes());
        across = new double[Math.min(MOST_DETECTIONS, Sample.count(scans))];
        up = new double[across.length];
        scanOf = new int[across.length];
        starts = new int[scans.size()];
        for (int k = 0; k < scans.size() && size < across.length; k++) {
            starts[k] = size;
            for (Detection detection : scans.get(k).detections()) {
                double[] place = Sample.place(scans.get(k), detection).orElse(null);
                if (place != null && size < across.length) {
                    across[size] = place[0];
                    up[size] = axes > 1 ? place[1] : 0;
                    scanOf[size++] = k;
                }
            }
        }
    }

    /** The usual seconds between reports of one target, or 0 if the sensor scans. */
    static double interval(List<Scan> scans) {
        if (scans.size() <= LEAST_LAG
                || scans.stream().anyMatch(scan -> scan.detections().isEmpty())) {
            return 0;
        }
        return new Reporting(scans).interval();
    }

    private double interval() {
        int[] probes = IntStream.range(0, Math.min(PROBES, size / 2))
                .map(probe -> size - 1 - probe * (size / 2) / Math.min(PROBES, size / 2))
                .toArray();
        double[][][] nearest = Arrays.stream(probes).mapToObj(this::neighbours).toArray(double[][][]::new);
        double least = finest(nearest) / 4;
        boolean oneByOne = comeOneByOne();
        double limit = oneByOne ? TELLING_ONE_BY_ONE : TELLING;
        int best = -1;
        double bestShare = 1;
        for (int window = 0; window < WINDOWS && probes.length > 0; window++) {
            double[] chances = new double[probes.length];
            for (int probe = 0; probe < probes.length; probe++) {
                chances[probe] = chance(nearest[probe][window], least);
            }
            double share = Numbers.median(chances) / (length(window) < LONG_WINDOW ? TELLING / 2 : limit);
            if (share < bestShare) {
                best = window;
                bestShare = share;
            }
        }
        if (best < 0) {
            return 0;
        }
        DoubleStream.Builder lags = DoubleStream.builder();
        for (int probe = 0; probe < probes.length; probe++) {
            double[] squares = nearest[probe][best];
            if (chance(squares, least) < TELLING_ONE_BY_ONE) {
                // Midway, in proportion, between the target's own detections and those of others.
                double reach = Math.sqrt(Math.max(least, squares[0]) * squares[squares.length - 1]);
                lags.add(scanOf[probes[probe]] - scanOf[latestWithin(probes[probe], reach)]);
            }
        }
        // One target may send most of the reports, but no scan would show the others one by one.
        double lag = Numbers.quantile(lags.build().toArray(), oneByOne ? 0.85 : 0.6);
        return lag >= LEAST_LAG ? usualGap(Math.max(LEAST_MEMORY, 2 * length(best))) : 0;
    }

    private static int length(int window) {
        return 4 << window;
    }

    private boolean comeOneByOne() {
        double[] steps = IntStream.range(1, scans.size())
                .mapToDouble(k -> scans.get(k).time() - scans.get(k - 1).time())
                .toArray();
        return Sample.count(scans) < 2 * scans.size()
                && Numbers.quantile(steps, 0.75) >= 1.2 * Numbers.quantile(steps, 0.25);
    }

    private static double finest(double[][][] nearest) {
        double finest = Double.POSITIVE_INFINITY;
        for (double[][] byWindow : nearest) {
            for (double[] squares : byWindow) {
                for (double square : squares) {
                    finest = square > 0 ? Math.min(finest, square) : finest;
                }
            }
        }
        return finest;
    }

    /**
     * That the nearest of a few even points is as near, against the farthest of them. This depends on no density, so
     * uneven clutter does not mislead it. Rounded positions coincide by chance, so no square counts as under the least.
     */
    private double chance(double[] squares, double least) {
        if (squares.length < 2 || squares[squares.length - 1] == 0) {
            return 1;
        }
        double share = Math.pow(Math.max(least, squares[0]) / squares[squares.length - 1], axes / 2.0);
        return 1 - Math.pow(1 - share, squares.length - 1);
    }

    /** For each window, the squared distances to the nearest few in it, ascending. */
    private double[][] neighbours(int detection) {
        double[][] byWindow = new double[WINDOWS][];
        double[] least = new double[NEIGHBOURS];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        int before = starts[scanOf[detection]];
        int back = 0;
        for (int window = 0; window < WINDOWS; window++) {
            for (; back < Math.min(before, length(window)); back++) {
                Guesses.keepLeast(least, square(detection, before - 1 - back));
            }
            byWindow[window] = Arrays.copyOf(least, Math.min(NEIGHBOURS, back));
        }
        return byWindow;
    }

    /** To the latest detection that is about as near as any in memory. */
    private double usualGap(int memory) {
        DoubleStream.Builder gaps = DoubleStream.builder();
        int scale = memory / LEAST_MEMORY;
        for (int i = scale == 1 ? 0 : Math.min(memory, size / 2);
                i < Math.min(size, GAPS * scale);
                i += scale * scale) {
            int before = starts[scanOf[i]];
            double least = Double.POSITIVE_INFINITY;
            for (int other = Math.max(0, before - memory); other < before; other++) {
                least = Math.min(least, square(i, other));
            }
            if (before > 0) {
                gaps.add(scans.get(scanOf[i]).time()
                        - scans.get(scanOf[latestWithin(i, 4 * least)]).time());
            }
        }
        double usual = Numbers.median(gaps.build().toArray());
        return usual > 0 ? usual : 0;
    }

    /** Of an earlier scan; -1 for none. */
    private int latestWithin(int detection, double square) {
        int latest = starts[scanOf[detection]] - 1;
        while (latest >= 0 && square(detection, latest) > square) {
            latest--;
        }
        return latest;
    }

    private double square(int one, int other) {
        double x = angular ? Angles.wrap(across[one] - across[other]) : across[one] - across[other];
        double y = up[one] - up[other];
        return x * x + y * y;
    }
}
