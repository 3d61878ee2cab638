package org.mtt4j.core;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;

/**
 * A normal distribution, immutable. As a target's state it lists position, then velocity, then any further
 * entries.
 */
public final class Gaussian {
    private final double[] mean;
    private final double[] covariance;

    private final Attributes attributes;

    private Gaussian(double[] mean, double[] covariance) {
        this(mean, covariance, Attributes.NONE);
    }

    private Gaussian(double[] mean, double[] covariance, Attributes attributes) {
        this.attributes = attributes;
        this.mean = mean;
        this.covariance = covariance;
    }

    /** Copies and checks its arguments: all finite, and the covariance symmetric and positive semi-definite. */
    public static Gaussian of(double[] mean, DMatrixRMaj covariance) {
        return new Gaussian(Checks.finite("mean", mean), Checks.covariance("covariance", covariance, mean.length));
    }

    /** Independent entries with these standard deviations. */
    public static Gaussian independent(double[] mean, double... sigmas) {
        return of(mean, Matrices.variances("standard deviation", sigmas));
    }

    /**
     * For a filter's inner loop: takes over both arrays (the covariance row by row) with no copy and no check of
     * their values. The caller must not change them afterwards.
     */
    public static Gaussian adopt(double[] mean, double[] covariance) {
        Checks.dimension("covariance", covariance.length, mean.length * mean.length);
        return new Gaussian(mean, covariance);
    }

    /**
     * The Gaussian with the mean and covariance of a mixture. The weights need not sum to 1; if all are zero
     * they count as equal. It has the attributes of the heaviest part.
     */
    public static Gaussian merge(List<Gaussian> parts, double[] weights) {
        Checks.dimension("weights", weights.length, Checks.atLeast("number of parts", parts.size(), 1));
        int n = parts.get(0).dimension();
        double total = Checks.nonNegative("total weight", Numbers.sum(weights));
        double[] mean = new double[n];
        double[] covariance = new double[n * n];
        for (int k = 0; k < weights.length; k++) {
            Checks.dimension("part", parts.get(k).dimension(), n);
            Checks.nonNegative("weight", weights[k]);
            Matrices.addScaled(mean, total > 0 ? weights[k] / total : 1.0 / weights.length, parts.get(k).mean);
        }
        for (int k = 0; k < weights.length; k++) {
            double share = total > 0 ? weights[k] / total : 1.0 / weights.length;
            if (share > 0) {
                parts.get(k).addSpread(covariance, share, mean);
            }
        }
        return new Gaussian(mean, covariance, parts.get(Numbers.argMax(weights)).attributes);
    }

    /** As a target's state: what else is known of the target. */
    public Attributes attributes() {
        return attributes;
    }

    /** The same estimate, with these attributes in place of its own. */
    public Gaussian withAttributes(Attributes values) {
        return values.isEmpty() && attributes.isEmpty() ? this : new Gaussian(mean, covariance, values);
    }

    /** The number of entries of the state. */
    public int dimension() {
        return mean.length;
    }

    /** A copy of the mean. */
    public double[] mean() {
        // Unlike clone(), this is fast before the optimising compiler has run.
        return Arrays.copyOf(mean, mean.length);
    }

    /** One entry of the mean: the position in metres comes first, and then the velocity in m/s. */
    public double mean(int index) {
        return mean[index];
    }

    /** A copy of the covariance. */
    public DMatrixRMaj covariance() {
        return DMatrixRMaj.wrap(mean.length, mean.length, Arrays.copyOf(covariance, covariance.length));
    }

    /** One entry of the covariance, in the product of the two entries' units. */
    public double covariance(int row, int column) {
        return covariance[row * mean.length + Objects.checkIndex(column, mean.length)];
    }

    /** The standard deviation of one entry. */
    public double sigma(int index) {
        return Math.sqrt(covariance(index, index));
    }

    /** The distribution of the first entries alone; of a state with two axes, {@code head(2)} is the position. */
    public Gaussian head(int count) {
        if (Checks.between("count", count, 1, mean.length) == mean.length) {
            return this;
        }
        double[] block = new double[count * count];
        for (int i = 0; i < count; i++) {
            System.arraycopy(covariance, i * mean.length, block, i * count, count);
        }
        return new Gaussian(Arrays.copyOf(mean, count), block, attributes);
    }

    /** The squared Mahalanobis distance of a point from the mean. Cost: O(n³). */
    public double distanceSquared(double[] point) {
        Checks.dimension("point", point.length, mean.length);
        double[] offset = point.clone();
        Matrices.addScaled(offset, -1, mean);
        return Matrices.whiten(Matrices.cholesky(covariance, mean.length), mean.length, offset, 0);
    }

    /** One random draw. Cost: O(n³). */
    public double[] sample(RandomGenerator random) {
        int n = mean.length;
        double[] unit = new double[n];
        for (int i = 0; i < n; i++) {
            unit[i] = random.nextGaussian();
        }
        double[] draw = Matrices.multiply(Matrices.cholesky(covariance, n), unit, n, n, 1);
        Matrices.addScaled(draw, 1, mean);
        return draw;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Gaussian that
                && Arrays.equals(mean, that.mean)
                && Arrays.equals(covariance, that.covariance)
                && attributes.equals(that.attributes);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(mean) + Arrays.hashCode(covariance);
    }

    @Override
    public String toString() {
        return "Gaussian" + Arrays.toString(mean);
    }

    /** P += w (Pₖ + (mₖ − m)(mₖ − m)ᵀ), written out for the commonest size. */
    private void addSpread(double[] sum, double share, double[] centre) {
        int n = mean.length;
        if (n == 4) {
            double a = mean[0] - centre[0];
            double b = mean[1] - centre[1];
            double c = mean[2] - centre[2];
            double d = mean[3] - centre[3];
            for (int i = 0; i < 4; i++) {
                double own = mean[i] - centre[i];
                sum[4 * i] += share * (covariance[4 * i] + own * a);
                sum[4 * i + 1] += share * (covariance[4 * i + 1] + own * b);
                sum[4 * i + 2] += share * (covariance[4 * i + 2] + own * c);
                sum[4 * i + 3] += share * (covariance[4 * i + 3] + own * d);
            }
            return;
        }
        for (int i = 0; i < n; i++) {
            double own = mean[i] - centre[i];
            for (int j = 0; j <= i; j++) {
                sum[i * n + j] += share * (covariance[i * n + j] + own * (mean[j] - centre[j]));
                sum[j * n + i] = sum[i * n + j];
            }
        }
    }
}
