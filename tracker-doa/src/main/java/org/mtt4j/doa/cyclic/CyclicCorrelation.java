package org.mtt4j.doa.cyclic;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.ComplexSvd;

/**
 * The cyclic correlation of a block, averaged over lags, kept in segments so that their scatter tells a feature from
 * chance.
 */
final class CyclicCorrelation {
    private static final int SEGMENTS = 32;

    /** Chance passes this once in 1e5 blocks: the F distribution with 2 and 62 degrees of freedom. */
    private static final double SIGNIFICANT = 14;

    /** What is left after a source is taken out has many more degrees of freedom. */
    private static final double SIGNIFICANT_REST = 6;

    private final List<ComplexMatrix> segments;
    private final ComplexMatrix mean;

    private CyclicCorrelation(List<ComplexMatrix> segments) {
        this.segments = segments;
        mean = new ComplexMatrix(segments.get(0).rows, segments.get(0).columns);
        segments.forEach(segment -> mean.add(1.0 / segments.size(), 0, segment));
    }

    /** Rc = mean of u vᴴ, where u is x·exp(−jπαt) averaged over the lags, and v is x·exp(jπαt). */
    static CyclicCorrelation of(Snapshots block, double cycleFrequency, int lags) {
        int length = (block.length() - 2 * lags) / SEGMENTS;
        if (length < 1) {
            throw new IllegalArgumentException("a block needs at least " + (2 * lags + SEGMENTS)
                    + " samples at this cycle frequency, but has " + block.length());
        }
        ComplexMatrix x = Samples.matrix(block);
        x = x.times(x.balancingFactor());
        ComplexMatrix down = shifted(x, block, -cycleFrequency / 2);
        ComplexMatrix up = shifted(x, block, cycleFrequency / 2);
        for (int n = 0; n < x.rows; n++) {
            down.re[n] = windowMeans(down.re[n], 2 * lags + 1);
            down.im[n] = windowMeans(down.im[n], 2 * lags + 1);
        }
        return new CyclicCorrelation(IntStream.range(0, SEGMENTS)
                .mapToObj(k -> products(down, up, k * length, lags, length))
                .toList());
    }

    private static ComplexMatrix shifted(ComplexMatrix x, Snapshots block, double hertz) {
        ComplexMatrix result = new ComplexMatrix(x.rows, x.columns);
        double start = hertz * block.start() % 1;
        for (int t = 0; t < x.columns; t++) {
            double phase = Angles.TURN * ((start + hertz * t / block.rate()) % 1);
            double cos = Math.cos(phase);
            double sin = Math.sin(phase);
            for (int n = 0; n < x.rows; n++) {
                result.set(n, t, x.re[n][t] * cos - x.im[n][t] * sin, x.re[n][t] * sin + x.im[n][t] * cos);
            }
        }
        return result;
    }

    private static double[] windowMeans(double[] values, int window) {
        double[] means = new double[values.length];
        double sum = 0;
        for (int t = values.length - 1; t >= 0; t--) {
            sum += values[t] - (t + window < values.length ? values[t + window] : 0);
            means[t] = sum / window;
        }
        return means;
    }

    private static ComplexMatrix products(ComplexMatrix u, ComplexMatrix v, int from, int lags, int length) {
        ComplexMatrix sum = new ComplexMatrix(u.rows, u.rows);
        for (int i = 0; i < u.rows; i++) {
            for (int k = 0; k < u.rows; k++) {
                double re = 0;
                double im = 0;
                for (int t = from; t < from + length; t++) {
                    re += u.re[i][t] * v.re[k][t + lags] + u.im[i][t] * v.im[k][t + lags];
                    im += u.im[i][t] * v.re[k][t + lags] - u.re[i][t] * v.im[k][t + lags];
                }
                sum.set(i, k, re / length, im / length);
            }
        }
        return sum;
    }

    /** Up to a positive factor. */
    ComplexMatrix matrix() {
        return mean;
    }

    /** The sum of the diagonal blocks of this size, which separates coherent sources. */
    CyclicCorrelation smoothed(int size) {
        return map(segment -> {
            ComplexMatrix sum = new ComplexMatrix(size, size);
            for (int at = 0; at + size <= segment.rows; at++) {
                sum.add(1, 0, segment.block(at, at + size, at, at + size));
            }
            return sum;
        });
    }

    private CyclicCorrelation map(UnaryOperator<ComplexMatrix> change) {
        return new CyclicCorrelation(segments.stream().map(change).toList());
    }

    /** The power of the mean over its variance: about 1 by chance. */
    private double significance() {
        double scatter = segments.stream()
                .mapToDouble(segment -> segment.copy().add(-1, 0, mean).squares())
                .sum();
        return mean.squares() == 0 ? 0 : mean.squares() * SEGMENTS * (SEGMENTS - 1) / scatter;
    }

    boolean holdsSignal() {
        return significance() > SIGNIFICANT;
    }

    /** The number of singular directions that stand out from chance. */
    int countSources() {
        ComplexSvd svd = new ComplexSvd(mean);
        int n = mean.rows;
        int count = 1;
        for (; count < n - 1; count++) {
            ComplexMatrix left = svd.u().block(0, n, count, n).adjoint();
            ComplexMatrix right = svd.v().block(0, n, count, n);
            if (svd.values()[count] < 0.01 * svd.values()[0]
                    || map(segment -> left.times(segment).times(right)).significance() < SIGNIFICANT_REST) {
                break;
            }
        }
        return count;
    }
}
