package org.mtt4j.toolkit.internal.batch;

import java.util.Arrays;
import java.util.List;
import org.mtt4j.core.internal.Numbers;

/** The times between one target's reports, as a histogram of their logarithms, and how one gap predicts the next. */
final class GapLaw {
    private static final int BINS = 64;
    private static final int PER_E_FOLD = 5;

    /** The usual interval lies in this bin; the first holds all shorter gaps. */
    private static final int USUAL = 24;

    /** The counts that the broad prior is worth. */
    private static final double PRIOR = 30;

    private final double interval;
    private final double[] share = new double[BINS];
    private final double[] logDensity = new double[BINS];
    private final double[] longer = new double[BINS];
    private final double[][] logAffinity = new double[BINS][BINS];

    GapLaw(double interval) {
        this.interval = interval;
        learn(List.of());
    }

    private int bin(double gap) {
        return (int) Numbers.clamp(USUAL + 0.5 + PER_E_FOLD * Math.log(gap / interval), 0, BINS - 1);
    }

    private double edge(int bin) {
        return bin == 0 ? 0 : interval * Math.exp((bin - USUAL - 0.5) / PER_E_FOLD);
    }

    /** Takes pairs of a gap, NaN at a track's start, and the next one. */
    void learn(List<double[]> pairs) {
        double[][] joint = new double[BINS][BINS];
        double[] rows = new double[BINS];
        Arrays.setAll(share, bin -> PRIOR * (1 / (1 + edge(bin) / interval) - 1 / (1 + edge(bin + 1) / interval)));
        for (double[] pair : pairs) {
            int later = bin(pair[1]);
            for (int near = -1; near <= 1; near++) {
                share[Math.max(0, Math.min(BINS - 1, later + near))] += near == 0 ? 0.8 : 0.1;
            }
            if (!Double.isNaN(pair[0])) {
                int earlier = bin(pair[0]);
                joint[earlier][later] += 0.5;
                joint[later][earlier] += 0.5;
                rows[earlier] += 0.5;
                rows[later] += 0.5;
            }
        }
        double total = Numbers.sum(share);
        double rest = 0;
        for (int bin = BINS - 1; bin >= 0; bin--) {
            share[bin] /= total;
            logDensity[bin] = Math.log(interval * share[bin] / (edge(bin + 1) - edge(bin)));
            longer[bin] = rest + share[bin] / 2;
            rest += share[bin];
        }
        double counted = Math.max(1, Numbers.sum(rows));
        for (int i = 0; i < BINS; i++) {
            Arrays.fill(logAffinity[i], 0);
            for (int j = 0; j < BINS && rows[i] > 0; j++) {
                double expected = rows[i] * rows[j] / counted;
                logAffinity[i][j] = Math.log((joint[i][j] + 0.02 * expected + 1) / (1.02 * expected + 1));
            }
        }
    }

    /** The density of this gap, per report interval. */
    double logWeight(double gap) {
        return logDensity[bin(gap)];
    }

    double logAffinity(double earlier, double later) {
        return logAffinity[bin(earlier)][bin(later)];
    }

    double longerThan(double gap) {
        return longer[bin(gap)];
    }
}
