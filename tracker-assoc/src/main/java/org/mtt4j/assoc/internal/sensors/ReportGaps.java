package org.mtt4j.assoc.internal.sensors;

import java.util.Arrays;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;

/**
 * The time between two reports of one target: a histogram of its logarithm, in which a target tends to stay in the bin
 * of its last gap. Immutable.
 */
public final class ReportGaps {
    public static final int BINS = 48;

    /** Chosen: bins are 28 % wide, and reach from 1/48 to 2,500 times the usual interval. */
    private static final int PER_E_FOLD = 4;

    private static final int USUAL = 16;

    /** Chosen: without other knowledge, a target keeps to its last gap one time in five. */
    private static final double USUAL_STAY = 0.2;

    private final double interval;

    /** In intervals. */
    private final double mean;

    private final double[] shares;
    private final double[] stays;
    private final double[] longer = new double[BINS + 1];

    /** From the usual interval in seconds, and the share of each bin followed by the chance of staying in each. */
    public ReportGaps(double interval, double[] numbers) {
        Checks.dimension("the law of the gaps between reports", numbers.length, 2 * BINS);
        this.interval = interval;
        shares = Arrays.copyOf(numbers, BINS);
        stays = Arrays.copyOfRange(numbers, BINS, 2 * BINS);
        double total = Checks.positive("total share of the gaps", Numbers.sum(shares));
        double sum = 0;
        for (int bin = BINS - 1; bin >= 0; bin--) {
            shares[bin] /= total;
            longer[bin] = longer[bin + 1] + shares[bin];
            sum += shares[bin] * (edge(bin) + edge(bin + 1)) / 2;
        }
        mean = sum;
    }

    /** A law that rules out no gap: half lie on each side of the interval, and the short ones are rare. */
    public static ReportGaps broad(double interval) {
        double[] numbers = Numbers.filled(2 * BINS, USUAL_STAY);
        for (int bin = 0; bin < BINS; bin++) {
            numbers[bin] = broadTail(edge(bin)) - broadTail(edge(bin + 1));
        }
        return new ReportGaps(interval, numbers);
    }

    /** The numbers of a law under which no target reports again within half the interval, as under a turning radar. */
    public static double[] regular() {
        double[] numbers = Numbers.filled(2 * BINS, USUAL_STAY);
        for (int bin = 0; bin < BINS; bin++) {
            numbers[bin] = edge(bin + 1) < 0.5 ? 0 : broadTail(edge(bin)) - broadTail(edge(bin + 1));
        }
        return numbers;
    }

    /** Log-logistic, with the shape 2 below one interval and 1 above. */
    private static double broadTail(double intervals) {
        return 1 / (1 + intervals * Math.min(1, intervals));
    }

    /** In intervals. */
    private static double edge(int bin) {
        return bin == 0 ? 0 : Math.exp((bin - USUAL - 0.5) / PER_E_FOLD);
    }

    private double place(double gap) {
        return Numbers.clamp(USUAL + 0.5 + PER_E_FOLD * Math.log(gap / interval), 0, BINS - 1e-9);
    }

    public int bin(double gap) {
        return (int) place(gap);
    }

    /** In seconds. */
    public double width(int bin) {
        return interval * (edge(bin + 1) - edge(bin));
    }

    public double share(int bin) {
        return shares[bin];
    }

    /** The chance that the gap after one in this bin repeats it; the bin is negative at a track's start. */
    public double stay(int last) {
        return last < 0 ? 0 : stays[last];
    }

    /** The probability of a gap in this bin, after one in the last. */
    public double probability(int last, int bin) {
        return (1 - stay(last)) * shares[bin] + (last == bin ? stays[last] : 0);
    }

    /** The chance that the next gap is longer than this many seconds. */
    public double longerThan(int last, double gap) {
        double place = place(gap);
        int bin = (int) place;
        double left = bin + 1 - place;
        double same = last > bin ? 1 : last == bin ? left : 0;
        return (1 - stay(last)) * (longer[bin + 1] + left * shares[bin]) + stay(last) * same;
    }

    /** The density per interval of the wait for a report, from a moment that has nothing to do with the target. */
    public double waiting(double seconds) {
        return longerThan(-1, seconds) / mean;
    }
}
