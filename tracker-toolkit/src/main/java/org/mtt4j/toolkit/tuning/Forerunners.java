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
 * For some probes among one sensor's detections: the nearest ones of earlier scans, in windows of the last 4, 8, 16 and
 * so on detections. Distances are squared, and on the first two axes.
 */
final class Forerunners {
    static final int WINDOWS = 13;
    private static final int MOST_DETECTIONS = 40_000;
    private static final int PROBES = 120;
    private static final int NEIGHBOURS = 8;
    private static final int LEAST_MEMORY = 300;
    private static final int GAPS = 5000;

    private final List<Scan> scans;
    private final boolean angular;
    private final int axes;
    private final double[] across;
    private final double[] up;
    private final int[] scanOf;

    /** For each scan, its first detection. */
    private final int[] starts;

    private final int[] probes;

    /** By probe and window, the distances to the nearest few, ascending. */
    private final double[][][] nearest;

    /** By probe, the seconds back to the nearest in each window that has a new one. */
    private final double[][] gaps;

    private int size;
    private double finest = Double.POSITIVE_INFINITY;

    Forerunners(List<Scan> scans) {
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
        probes = new int[Math.min(PROBES, size / 2)];
        nearest = new double[probes.length][][];
        gaps = new double[probes.length][];
        for (int probe = 0; probe < probes.length; probe++) {
            probes[probe] = size - 1 - probe * (size / 2) / probes.length;
            DoubleStream.Builder found = DoubleStream.builder();
            nearest[probe] = neighbours(probes[probe], found);
            gaps[probe] = found.build().toArray();
        }
    }

    static int length(int window) {
        return 4 << window;
    }

    private double[][] neighbours(int detection, DoubleStream.Builder found) {
        double[][] byWindow = new double[WINDOWS][];
        double[] least = new double[NEIGHBOURS];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        int before = starts[scanOf[detection]];
        int back = 0;
        for (int window = 0; window < WINDOWS; window++) {
            int closer = -1;
            for (; back < Math.min(before, length(window)); back++) {
                double square = square(detection, before - 1 - back);
                if (square < least[NEIGHBOURS - 1]) {
                    closer = square < least[0] ? before - 1 - back : closer;
                    finest = square > 0 ? Math.min(finest, square) : finest;
                    Guesses.keepLeast(least, square);
                }
            }
            if (closer >= 0) {
                found.add(seconds(closer, detection));
            }
            byWindow[window] = Arrays.copyOf(least, Math.min(NEIGHBOURS, back));
        }
        return byWindow;
    }

    /** For each probe whose chance is under the limit in no window, the seconds back to each of its nearest. */
    List<double[]> gapsOfLoners(double limit) {
        List<double[]> byWindow =
                IntStream.range(0, WINDOWS).mapToObj(this::chances).toList();
        return IntStream.range(0, probes.length)
                .filter(probe -> byWindow.stream().allMatch(chances -> chances[probe] >= limit))
                .mapToObj(probe -> gaps[probe])
                .toList();
    }

    /**
     * For each probe, the chance that the nearest of a few even points is as near, against the farthest of them. This
     * depends on no density, so uneven clutter does not mislead it.
     */
    double[] chances(int window) {
        double[] chances = new double[probes.length];
        for (int probe = 0; probe < probes.length; probe++) {
            double[] squares = nearest[probe][window];
            chances[probe] = squares.length < 2 || squares[squares.length - 1] == 0
                    ? 1
                    : 1
                            - Math.pow(
                                    1 - Math.pow(closest(squares) / squares[squares.length - 1], axes / 2.0),
                                    squares.length - 1);
        }
        return chances;
    }

    /** Rounded positions coincide by chance, so none counts as nearer than half their step. */
    private double closest(double[] squares) {
        return Math.max(finest / 4, squares[0]);
    }

    /** For the probes whose chance is under the limit, how many scans back their own target was last seen. */
    double[] lags(int window, double limit) {
        double[] chances = chances(window);
        return IntStream.range(0, probes.length)
                .filter(probe -> chances[probe] < limit)
                .mapToDouble(probe -> {
                    double[] squares = nearest[probe][window];
                    // Midway, in proportion, between the target's own detections and those of others.
                    double reach = Math.sqrt(closest(squares) * squares[squares.length - 1]);
                    return scanOf[probes[probe]] - scanOf[latestWithin(probes[probe], reach)];
                })
                .toArray();
    }

    /** The median seconds back to the latest detection that is about as near as any in twice the window; else NaN. */
    double usualGap(int window) {
        int memory = Math.max(LEAST_MEMORY, 2 * length(window));
        int scale = memory / LEAST_MEMORY;
        DoubleStream.Builder all = DoubleStream.builder();
        for (int i = scale == 1 ? 0 : Math.min(memory, size / 2);
                i < Math.min(size, GAPS * scale);
                i += scale * scale) {
            int before = starts[scanOf[i]];
            double least = Double.POSITIVE_INFINITY;
            for (int other = Math.max(0, before - memory); other < before; other++) {
                least = Math.min(least, square(i, other));
            }
            if (before > 0) {
                all.add(seconds(latestWithin(i, 4 * least), i));
            }
        }
        return Numbers.median(all.build().toArray());
    }

    private int latestWithin(int detection, double square) {
        int latest = starts[scanOf[detection]] - 1;
        while (latest > 0 && square(detection, latest) > square) {
            latest--;
        }
        return latest;
    }

    private double seconds(int from, int to) {
        return scans.get(scanOf[to]).time() - scans.get(scanOf[from]).time();
    }

    private double square(int one, int other) {
        double x = angular ? Angles.wrap(across[one] - across[other]) : across[one] - across[other];
        double y = up[one] - up[other];
        return x * x + y * y;
    }
}
