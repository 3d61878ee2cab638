package org.mtt4j.core.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Small reductions over arrays. */
public final class Numbers {
    /** After so many, the order of the values is against the pivots, and the rest is sorted. */
    private static final int MOST_SPLITS = 24;

    private static final double LN_2 = Math.log(2);

    /** A sum with this is rounded to a whole number, which its last bits then hold. */
    private static final double ROUNDER = 0x1.8p52;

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
        double[] own = Arrays.copyOf(values, values.length);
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

    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    /** The arrays one after another. */
    public static double[] joined(double[]... parts) {
        int length = 0;
        for (double[] part : parts) {
            length += part.length;
        }
        double[] all = new double[length];
        int at = 0;
        for (double[] part : parts) {
            System.arraycopy(part, 0, all, at, part.length);
            at += part.length;
        }
        return all;
    }

    /** ln(1 + eˣ), without overflow. */
    public static double softplus(double x) {
        // Unlike log1p, log is compiled in line. Below e⁻¹⁸ the first term of the series is the more exact.
        return x > 36 ? x : x < -18 ? Math.exp(x) : Math.log(1 + Math.exp(x));
    }

    /** 1 − e⁻ˣ for x ≥ 0, to a relative error of 1e-13, and several times as fast as by {@link Math#expm1}. */
    public static double oneMinusExp(double x) {
        return x < 0.003
                ? x * (1 - x * (1 / 2.0 - x * (1 / 6.0 - x * (1 / 24.0 - x * (1 / 120.0)))))
                : 1 - Math.exp(-x);
    }

    /** eˣ for |x| under 700, to a relative error of 1e-11: 2ⁿ by its bits, times a Taylor series of the rest. */
    public static double quickExp(double x) {
        double rounded = x * (1 / LN_2) + ROUNDER;
        double r = x - (rounded - ROUNDER) * LN_2;
        double square = r * r;
        double low = 1 + r + square * (1 / 2.0 + r * (1 / 6.0));
        double middle = 1 / 24.0 + r * (1 / 120.0) + square * (1 / 720.0 + r * (1 / 5040.0));
        double high = 1 / 40320.0 + r * (1 / 362880.0);
        double fourth = square * square;
        return (low + fourth * (middle + fourth * high))
                * Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) + 1023) << 52);
    }

    /** The median of at least one value, between the middle two where their number is even. */
    public static double middle(double[] values) {
        double[] sorted = Arrays.copyOf(values, values.length);
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** By bisection, the first index below the size from which on the test holds; the size if there is none. */
    public static int firstWhere(int size, IntPredicate test) {
        int high = size;
        for (int low = -1; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    public static double[] scaled(double[] values, double factor) {
        double[] scaled = new double[values.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = values[i] * factor;
        }
        return scaled;
    }

    /** The positive steps between neighbouring values. */
    public static double[] rises(double[] ascending) {
        return IntStream.range(1, ascending.length)
                .mapToDouble(i -> ascending[i] - ascending[i - 1])
                .filter(step -> step > 0)
                .toArray();
    }

    /** The squared Euclidean distance, over the values of the first. */
    public static double squaredDistance(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += (one[i] - other[i]) * (one[i] - other[i]);
        }
        return sum;
    }
}
