package org.mtt4j.toolkit.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Numbers;

/**
 * A sensor that sweeps its field once per period, and gives each plot its own time. It is tuned on whole turns as scans,
 * and tracked plot by plot as reports with clutter.
 */
final class Rotation {
    private static final int CANDIDATES = 60;
    private static final double MOST_TURNS = 4.5;
    private static final double LEAST_TIMES_PER_TURN = 2.5;

    /** Of the gaps' nearness to whole turns, which is 0 ± 0.58 by chance and 1 at best: its mean, and its significance. */
    private static final double LEAST_NEARNESS = 0.5;

    private static final double LEAST_SIGMAS = 5;

    private Rotation() {}

    /** In seconds, or 0 if there is none. Plots near each other in place lie whole turns apart in time. The gaps must be those of clutter, since a target's own reports may be as regular. */
    static double period(double[] gaps, List<Scan> scans) {
        Arrays.sort(gaps);
        double best = 0;
        double bestSum = 0;
        double last = 0;
        for (int i = 0; i < gaps.length; i += 1 + gaps.length / CANDIDATES) {
            double period = gaps[i];
            double sum = 0;
            int count = 0;
            for (int k = 0; period > last && k < gaps.length && gaps[k] < MOST_TURNS * period; k++) {
                double turns = gaps[k] / period;
                if (turns >= 0.5) {
                    sum += 1 - 4 * Math.abs(turns - Math.rint(turns));
                    count++;
                }
            }
            if (sum > Math.max(bestSum, Math.max(LEAST_NEARNESS * count, LEAST_SIGMAS * Math.sqrt(count / 3.0)))) {
                best = period;
                bestSum = sum;
            }
            last = period;
        }
        double rough = best;
        return rough > 0 && scans.size() >= LEAST_TIMES_PER_TURN * turns(scans, rough)
                ? Numbers.median(Arrays.stream(gaps)
                        .filter(gap -> gap > 0.5 * rough && gap < MOST_TURNS * rough)
                        .map(gap -> gap / Math.rint(gap / rough))
                        .toArray())
                : 0;
    }

    private static double turns(List<Scan> scans, double period) {
        return (scans.get(scans.size() - 1).time() - scans.get(0).time()) / period;
    }

    /** One scan per turn that has a row, at the middle of the turn. */
    static List<Scan> scans(List<Scan> plots, double period) {
        double start = plots.get(0).time();
        List<Scan> scans = new ArrayList<>();
        for (int from = 0, to = 0; from < plots.size(); from = to) {
            double turn = Math.floor((plots.get(from).time() - start) / period + 1e-3);
            List<Detection> seen = new ArrayList<>();
            while (to < plots.size() && Math.floor((plots.get(to).time() - start) / period + 1e-3) == turn) {
                seen.addAll(plots.get(to++).detections());
            }
            scans.add(new Scan(
                    start + (turn + 0.5) * period, plots.get((from + to) / 2).sensor(), seen));
        }
        return scans;
    }

    /** No plot counts as a miss, so a track ends after as many silent turns as happen once in a thousand. */
    static double patience(double detectionProbability, double period) {
        return period * (1.5 + Numbers.clamp(Math.rint(Math.log(1e-3) / Math.log1p(-detectionProbability)), 2, 10));
    }
}
