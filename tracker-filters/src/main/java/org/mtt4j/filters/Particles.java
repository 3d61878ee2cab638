package org.mtt4j.filters;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Workers;

/**
 * A weighted cloud of states, immutable. Between a prediction and an update each point may stand for a small Gaussian
 * around it.
 */
public final class Particles {
    final double[][] points;
    final double[] weights;

    /** The covariance around each point that is still to be drawn; empty if there is none. */
    final double[] pending;

    /** Seeds whatever is drawn next from this cloud. */
    final long seed;

    /** Whether points may be copies of each other. */
    final boolean thin;

    private volatile @Nullable Gaussian moments;

    Particles(double[][] points, double[] weights, double[] pending, long seed, boolean thin) {
        this.points = points;
        this.weights = weights;
        this.pending = pending;
        this.seed = seed;
        this.thin = thin;
    }

    static double[] equalWeights(int count) {
        double[] weights = new double[count];
        Arrays.fill(weights, 1.0 / count);
        return weights;
    }

    /** The number of particles. */
    public int size() {
        return points.length;
    }

    /** A copy of one point. */
    public double[] point(int index) {
        return points[index].clone();
    }

    /** The weights sum to 1. */
    public double weight(int index) {
        return weights[index];
    }

    /** The number of equally weighted points that the cloud is worth. */
    public double effectiveSize() {
        double squares = 0;
        for (double weight : weights) {
            squares += weight * weight;
        }
        return 1 / squares;
    }

    Gaussian moments(Workers workers) {
        Gaussian known = moments;
        if (known == null) {
            known = moments(points, weights, pending, workers);
            moments = known;
        }
        return known;
    }

    /** Sums are taken about the heaviest point, so that a far origin costs no digits. */
    static Gaussian moments(double[][] points, double[] weights, double[] extra, Workers workers) {
        double[] origin = points[Numbers.argMax(weights)];
        int n = origin.length;
        double[][] sums = new double[(points.length - 1) / ParticleFilter.PIECE + 1][];
        workers.run(points.length, ParticleFilter.PIECE, (from, to) -> {
            double[] sum = new double[n * n + n];
            double[] offset = new double[n];
            for (int k = from; k < to; k++) {
                for (int i = 0; i < n; i++) {
                    offset[i] = points[k][i] - origin[i];
                    double weighted = weights[k] * offset[i];
                    sum[n * n + i] += weighted;
                    for (int j = 0; j <= i; j++) {
                        sum[i * n + j] += weighted * offset[j];
                    }
                }
            }
            sums[from / ParticleFilter.PIECE] = sum;
        });
        double[] total = new double[n * n + n];
        for (double[] sum : sums) {
            Matrices.addScaled(total, 1, sum);
        }
        double[] mean = new double[n];
        double[] covariance = Arrays.copyOf(extra, n * n);
        for (int i = 0; i < n; i++) {
            mean[i] = origin[i] + total[n * n + i];
            for (int j = 0; j <= i; j++) {
                covariance[i * n + j] += total[i * n + j] - total[n * n + i] * total[n * n + j];
                covariance[j * n + i] = covariance[i * n + j];
            }
        }
        return Gaussian.adopt(mean, covariance);
    }
}
