package org.mtt4j.core.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Small reductions over arrays. */
public final class Numbers {
    /** After so many, the order of the values is against the pivots, and the rest is sorted. */
    private static final int MOST_SPLITS = 24;

    private Numbers() {}

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** The index of the first largest value. */
    public static int argMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }

    /** The value below which this share of the values lies, without interpolation; NaN if there are none. */
    public static double quantile(double[] values, double share) {
        if (values.length == 0) {
            return Double.NaN;
        }
        return ranked(values, Math.min(values.length - 1, (int) (share * values.length)));
    }

    /** The value that sorting would put at this index, by Hoare's selection. Cost: O(n), and O(n log n) at worst. */
    public static double ranked(double[] values, int rank) {
        double[] own = values.clone();
        int left = 0;
        int right = own.length - 1;
        for (int splits = 0; left < right && splits < MOST_SPLITS; splits++) {
            double pivot = own[(left + right) >>> 1];
            int i = left;
            int j = right;
            while (i <= j) {
                while (Double.compare(own[i], pivot) < 0) {
                    i++;
                }
                while (Double.compare(own[j], pivot) > 0) {
                    j--;
                }
                if (i <= j) {
                    double swapped = own[i];
                    own[i++] = own[j];
                    own[j--] = swapped;
                }
            }
            left = j < rank ? i : left;
            right = rank < i ? j : right;
        }
        if (left < right) {
            Arrays.sort(own, left, right + 1);
        }
        return own[rank];
    }

    public static double median(double[] values) {
        return quantile(values, 0.5);
    }

    /** The indices that sort the values, smallest first; equal values keep their order. */
    public static int[] ascending(double[] values) {
        if (values.length > 32) {
            return IntStream.range(0, values.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> values[i]))
                    .mapToInt(i -> i)
                    .toArray();
        }
        int[] order = new int[values.length];
        for (int i = 0; i < order.length; i++) {
            int at = i;
            for (; at > 0 && values[order[at - 1]] > values[i]; at--) {
                order[at] = order[at - 1];
            }
            order[at] = i;
        }
        return order;
    }

    /**
     * Turns log weights into weights that sum to 1, in place, and returns the log of their sum. If none is above
     * zero they become equal.
     */
    public static double normaliseLogs(double[] weights) {
        double largest = weights[argMax(weights)];
        if (!(largest > Double.NEGATIVE_INFINITY)) {
            Arrays.fill(weights, 1.0 / weights.length);
            return Double.NEGATIVE_INFINITY;
        }
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.exp(weights[i] - largest);
            sum += weights[i];
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= sum;
        }
        return largest + Math.log(sum);
    }

    /** Scrambles 64 bits (the finaliser of SplitMix64), for seeds and fingerprints. */
    public static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** The probability with these log odds. */
    public static double logistic(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    public static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
