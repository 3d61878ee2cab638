package org.mtt4j.core.internal;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Draws for particle methods. */
public final class Sampling {
    private Sampling() {}

    /**
     * Systematic resampling: each index appears its weight's share of {@code count} times, rounded up or down. The
     * offset is uniform in [0, 1). If all weights are zero they count as equal.
     */
    public static int[] systematic(double[] weights, int count, double offset) {
        int[] picks = new int[count];
        double step = Numbers.sum(weights) / count;
        int index = 0;
        double reached = weights[0];
        for (int k = 0; k < count; k++) {
            while (reached <= (k + offset) * step && index + 1 < weights.length && step > 0) {
                reached += weights[++index];
            }
            picks[k] = step > 0 ? index : (int) ((long) k * weights.length / count);
        }
        return picks;
    }

    /** Adds, in place, a Gaussian draw whose covariance has this lower Cholesky factor. */
    public static double[] jitter(double[] point, double[] lower, RandomGenerator random) {
        int n = point.length;
        for (int j = 0; j < n; j++) {
            double unit = random.nextGaussian();
            for (int i = j; i < n; i++) {
                point[i] += lower[i * n + j] * unit;
            }
        }
        return point;
    }

    /** The generator of one stream of a seed. */
    public static RandomGenerator stream(long seed, long stream) {
        return new SplittableRandom(Numbers.mix(Numbers.mix(seed) + stream));
    }
}
