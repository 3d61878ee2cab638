package org.mtt4j.doa.cyclic;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.ComplexSvd;
import org.mtt4j.core.internal.complex.HermitianEigen;

/**
 * The cyclic correlation of a block, averaged over lags, kept in segments so that their scatter tells a feature from
 * chance.
 */
final class CyclicCorrelation {
    private static final int SEGMENTS = 32;

    /**
     * Chosen: how far a singular value must pass the edge 2 √n of those of chance, in standard deviations of an entry.
     * Chance does so in under one block of a hundred.
     */
    private static final double BEYOND_EDGE = 0.5;

    /** Chosen: the same for the first, which says that there is a signal at all. */
    private static final double FIRST_BEYOND_EDGE = 1.5;

    /** Derived: chance passes this once in 1e5 blocks, by the F distribution with 2 and 62 degrees of freedom. */
    private static final double DOMINANT = 14;

    /** Chosen: what lies this far below the strongest source is taken for its own blur. */
    private static final double LEAST_SHARE = 0.01;

    /** Chosen: the share of a scatter's trace that is added to its diagonal, for samples without noise. */
    private static final double LOADING = 1e-6;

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

    boolean holdsSignal() {
        return subspace().count > 0;
    }

    /**
     * The sources that stand out from chance.
     *
     * @param vectors columns of which the first so many span the sources' steering vectors at the upper frequency,
     *     however many those are
     */
    record Subspace(int count, ComplexMatrix vectors) {}

    /**
     * Every signal adds to the chance scatter along its own steering vector. So both sides are whitened by the
     * segments' scatter, in turn (Dutilleul, "The MLE algorithm for the matrix normal distribution"), before singular
     * values are compared.
     */
    Subspace subspace() {
        int n = mean.rows;
        List<ComplexMatrix> deviations = segments.stream()
                .map(segment -> segment.copy().add(-1, 0, mean).times(1 / Math.sqrt(SEGMENTS * (SEGMENTS - 1.0))))
                .toList();
        if (deviations.stream().allMatch(deviation -> deviation.squares() == 0)) {
            return new Subspace(0, ComplexMatrix.identity(n));
        }
        List<ComplexMatrix> adjoints =
                deviations.stream().map(ComplexMatrix::adjoint).toList();
        ComplexMatrix right =
                power(scatter(adjoints, power(scatter(deviations, ComplexMatrix.identity(n)), -0.5)), -0.5);
        ComplexMatrix rows = scatter(deviations, right);
        ComplexMatrix left = power(rows, -0.5);
        ComplexSvd svd = new ComplexSvd(left.times(mean).times(right));
        double[] plain = new ComplexSvd(mean).values();
        // A signal that makes most of the scatter leaves chance no other directions to choose from.
        boolean dominates = mean.squares()
                > DOMINANT
                        * deviations.stream()
                                .mapToDouble(ComplexMatrix::squares)
                                .sum();
        int count = 0;
        for (; count < n - 1 && plain[count] > LEAST_SHARE * plain[0]; count++) {
            ComplexMatrix before = svd.u().selectColumns(count).adjoint().times(left);
            ComplexMatrix after = right.times(svd.v().selectColumns(count));
            // Smoothing leaves more scatter along a signal than whitening takes away.
            double variance = deviations.stream()
                    .mapToDouble(
                            deviation -> before.times(deviation).times(after).squares())
                    .sum();

            if (!(count == 0 && dominates)
                    && svd.values()[count]
                            < Math.sqrt(Math.max(1, variance))
                                    * (2 * Math.sqrt(n - count) + (count == 0 ? FIRST_BEYOND_EDGE : BEYOND_EDGE))) {
                break;
            }
        }
        return new Subspace(count, power(rows, 0.5).times(svd.u()));
    }

    /** The sum of (D W)(D W)ᴴ, per column. */
    private static ComplexMatrix scatter(List<ComplexMatrix> deviations, ComplexMatrix whitening) {
        ComplexMatrix sum = new ComplexMatrix(whitening.rows, whitening.rows);
        deviations.forEach(deviation ->
                sum.add(1.0 / whitening.rows, 0, deviation.times(whitening).gram()));
        return sum;
    }

    /** Of a scatter matrix. */
    private static ComplexMatrix power(ComplexMatrix scatter, double exponent) {
        HermitianEigen eigen = new HermitianEigen(scatter);
        ComplexMatrix root = eigen.vectors(0, scatter.rows).adjoint();
        double[] values = eigen.values();
        for (int k = 0; k < values.length; k++) {
            root.scaleRow(k, new Complex(Math.pow(Math.max(0, values[k]) + LOADING * scatter.trace(), exponent / 2)));
        }
        return root.adjoint().gram();
    }
}
