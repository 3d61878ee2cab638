package org.mtt4j.doa.cyclic;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;

/**
 * Finds a signal's cycle frequency as a spectral line in the products x(t + lag) x*(t) (Gardner, "Exploitation of
 * spectral redundancy in cyclostationary signals"). Cost: O(n log n) for n samples, of which the first 65,536 are used.
 */
public final class CycleFrequency {
    private static final int MOST_SAMPLES = 1 << 16;
    private static final int PADDING = 4;

    /** Fewer cycles than this in the block cannot be told from fading. */
    private static final int LEAST_CYCLES = 16;

    /** A line must pass the local median power by this factor; chance does so once in 1e9 bins. */
    private static final double PROMINENCE = 30;

    private CycleFrequency() {}

    /** The cycle frequency of the strongest cyclostationary signal, in Hz; empty if there is none. */
    public static OptionalDouble estimate(Snapshots block) {
        int length = Math.min(MOST_SAMPLES, block.length());
        ComplexMatrix x = Samples.matrix(block.slice(0, length));
        x = x.times(x.balancingFactor());
        int size = Integer.highestOneBit(2 * length - 1) * PADDING;
        DoubleFFT_1D transform = new DoubleFFT_1D(size);
        double strongest = 0;
        double place = 0;
        int resolution = size / length;
        for (int lag = 0; lag < length / 64; lag = Math.max(1, 2 * lag)) {
            double[] power = linePowers(x, lag, transform, size);
            for (int k = LEAST_CYCLES * resolution; k < size / 2 - 1; k++) {
                if (power[k] > strongest
                        && power[k] >= power[k - 1]
                        && power[k] >= power[k + 1]
                        && power[k] > PROMINENCE * floor(power, k, resolution)) {
                    strongest = power[k];
                    place = k
                            + 0.5
                                    * (power[k - 1] - power[k + 1])
                                    / Math.min(-Double.MIN_NORMAL, power[k - 1] - 2 * power[k] + power[k + 1]);
                }
            }
        }
        return strongest == 0 ? OptionalDouble.empty() : OptionalDouble.of(place * block.rate() / size);
    }

    private static double floor(double[] power, int bin, int resolution) {
        int reach = Math.min(bin / 2 / resolution, 100);
        return Numbers.median(IntStream.rangeClosed(-reach, reach)
                .mapToDouble(i -> power[bin + i * resolution])
                .toArray());
    }

    private static double[] linePowers(ComplexMatrix x, int lag, DoubleFFT_1D transform, int size) {
        double[] products = new double[2 * size];
        int count = x.columns - lag;
        double[] sum = new double[2];
        for (int n = 0; n < x.rows; n++) {
            for (int t = 0; t < count; t++) {
                products[2 * t] += x.re[n][t + lag] * x.re[n][t] + x.im[n][t + lag] * x.im[n][t];
                products[2 * t + 1] += x.im[n][t + lag] * x.re[n][t] - x.re[n][t + lag] * x.im[n][t];
            }
        }
        for (int i = 0; i < 2 * count; i++) {
            sum[i % 2] += products[i];
        }
        for (int i = 0; i < 2 * count; i++) {
            products[i] -= sum[i % 2] / count;
        }
        transform.complexForward(products);
        return IntStream.range(0, size)
                .mapToDouble(k -> products[2 * k] * products[2 * k] + products[2 * k + 1] * products[2 * k + 1])
                .toArray();
    }
}
