package org.mtt4j.filters;

import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Matrices;

/**
 * The scaled unscented transform's points for one Gaussian (Wan and van der Merwe, "The unscented Kalman filter for
 * nonlinear estimation").
 */
final class SigmaPoints {
    /** The points minus the mean; the centre comes first. */
    final double[][] offsets;

    private final double[] mean;
    private final double centreMean;
    private final double centreCovariance;
    private final double outer;

    SigmaPoints(Gaussian state, double alpha, double beta, double kappa) {
        int n = state.dimension();
        double spread = alpha * alpha * (n + kappa);
        double[] lower = Matrices.cholesky(state.covariance().data, n);
        mean = state.mean();
        outer = 0.5 / spread;
        centreMean = 1 - n / spread;
        centreCovariance = centreMean + 1 - alpha * alpha + beta;
        offsets = new double[2 * n + 1][n];
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                offsets[1 + j][i] = Math.sqrt(spread) * lower[i * n + j];
                offsets[1 + n + j][i] = -offsets[1 + j][i];
            }
        }
    }

    double[][] through(UnaryOperator<double[]> function) {
        double[][] images = new double[offsets.length][];
        for (int k = 0; k < images.length; k++) {
            double[] point = mean.clone();
            Matrices.addScaled(point, 1, offsets[k]);
            images[k] = function.apply(point);
        }
        return images;
    }

    /**
     * Returns the images' mean, and leaves in them their offsets from it. Angles are averaged as offsets from the
     * centre's image.
     */
    double[] centre(double[][] images, IntPredicate isAngle) {
        double[] average = images[0].clone();
        for (int i = 0; i < average.length; i++) {
            double shift = 0;
            for (int k = 0; k < images.length; k++) {
                images[k][i] = isAngle.test(i) ? Angles.wrap(images[k][i] - average[i]) : images[k][i] - average[i];
                shift += (k == 0 ? centreMean : outer) * images[k][i];
            }
            for (double[] image : images) {
                image[i] -= shift;
            }
            average[i] += shift;
        }
        return average;
    }

    /** Σ w a bᵀ. */
    double[] covariance(double[][] a, double[][] b) {
        int columns = b[0].length;
        double[] sum = new double[a[0].length * columns];
        for (int k = 0; k < a.length; k++) {
            for (int i = 0; i < a[k].length; i++) {
                for (int j = 0; j < columns; j++) {
                    sum[i * columns + j] += (k == 0 ? centreCovariance : outer) * (a[k][i] * b[k][j]);
                }
            }
        }
        return sum;
    }
}
