package org.mtt4j.toolkit.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Numbers;

/**
 * How a sensor's detections come: in scans, as reports of the targets themselves, or as plots of a turning antenna that
 * each have their own time. Most reports have a forerunner far nearer than chance would put it, several times back. The
 * times alone do not tell: reports are often stamped to the second, and a scan that saw nothing often has no row.
 *
 * @param interval the usual seconds between two detections of one target; 0 for scans
 * @param turning whether they are plots, with clutter among them
 */
record Reporting(double interval, boolean turning) {
    private static final Reporting SCANS = new Reporting(0, false);
    private static final int LEAST_LAG = 3;

    /** Limits on the median chance of so near a forerunner. Even clutter gives 0.5, and clutter along a line 0.06. */
    private static final double TELLING = 0.03;

    private static final double SUGGESTIVE = 0.12;

    /** In a window shorter than this, the edge of the scene halves those chances. */
    private static final int LONG_WINDOW = 32;

    static Reporting of(List<Scan> scans) {
        if (scans.size() <= LEAST_LAG || Sample.count(scans) < 2) {
            return SCANS;
        }
        Forerunners forerunners = new Forerunners(scans);
        double period = Rotation.period(
                forerunners.gapsOfLoners(TELLING / 2).stream()
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                scans);
        if (period > 0) {
            return new Reporting(period, true);
        }
        boolean oneByOne = comeOneByOne(scans);
        int best = -1;
        double bestShare = 1;
        for (int window = 0; window < Forerunners.WINDOWS; window++) {
            double limit = Forerunners.length(window) < LONG_WINDOW ? TELLING / 2 : oneByOne ? SUGGESTIVE : TELLING;
            double share = Numbers.median(forerunners.chances(window)) / limit;
            if (share < bestShare) {
                best = window;
                bestShare = share;
            }
        }
        double[] lags = best < 0 ? new double[0] : forerunners.lags(best, SUGGESTIVE);
        // One target may send most of the reports, but no scan would show the others one by one.
        if (!(Numbers.quantile(lags, oneByOne ? 0.85 : 0.6) >= LEAST_LAG)
                || scans.stream().anyMatch(scan -> scan.detections().isEmpty())) {
            return SCANS;
        }
        double gap = forerunners.usualGap(best);
        return gap > 0 ? new Reporting(gap, false) : SCANS;
    }

    private static boolean comeOneByOne(List<Scan> scans) {
        double[] steps = IntStream.range(1, scans.size())
                .mapToDouble(k -> scans.get(k).time() - scans.get(k - 1).time())
                .toArray();
        return Sample.count(scans) < 2 * scans.size()
                && Numbers.quantile(steps, 0.75) >= 1.2 * Numbers.quantile(steps, 0.25);
    }
}
