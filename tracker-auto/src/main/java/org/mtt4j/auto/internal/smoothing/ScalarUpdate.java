package org.mtt4j.auto.internal.smoothing;

import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Matrices;

/** The Kalman update by one detection, value by value, with its model linearised at a given state. */
public final class ScalarUpdate {
    private final int n;
    private final double[] slopes;
    private final double[] mean;
    private final double[] covariance;
    private final double[][] gains;
    private final double[] innovations;
    private final double[] variances;

    public ScalarUpdate(Gaussian prior, MeasurementModel model, Detection detection, double[] point) {
        n = prior.dimension();
        slopes = model.jacobian(point).data;
        mean = prior.mean();
        covariance = prior.covariance().data;
        double[] expected = model.measure(point);
        DMatrixRMaj noise = model.noise();
        gains = new double[expected.length][n];
        innovations = new double[expected.length];
        variances = new double[expected.length];
        for (int row = 0; row < expected.length; row++) {
            double[] cross = gains[row];
            double innovation = model.residual(row, detection.value(row), expected[row]);
            double spread = 0;
            for (int i = 0; i < n; i++) {
                innovation -= slopes[row * n + i] * (mean[i] - point[i]);
                for (int j = 0; j < n; j++) {
                    cross[i] += covariance[i * n + j] * slopes[row * n + j];
                }
                spread += slopes[row * n + i] * cross[i];
            }
            double variance = Math.abs(spread) + noise.get(row, row);
            for (int i = 0; i < n; i++) {
                mean[i] += cross[i] * innovation / variance;
                for (int j = 0; j < n; j++) {
                    covariance[i * n + j] -= cross[i] * cross[j] / variance;
                }
            }
            for (int i = 0; i < n; i++) {
                cross[i] /= variance;
            }
            innovations[row] = innovation;
            variances[row] = variance;
        }
    }

    public Gaussian posterior() {
        return Gaussian.adopt(mean, covariance);
    }

    public double logLikelihood() {
        double sum = 0;
        for (int row = 0; row < variances.length; row++) {
            sum -= 0.5
                    * (innovations[row] * innovations[row] / variances[row] + Math.log(Angles.TURN * variances[row]));
        }
        return sum;
    }

    /**
     * One step of {@link BatchSmoother#regress}. The second array holds how much of each effect the state has absorbed,
     * and is updated.
     */
    void regress(double[][] effects, double[] absorbed, double[][] normal) {
        int unknowns = normal.length;
        for (int row = 0; row < variances.length; row++) {
            double[] columns = new double[unknowns + 1];
            columns[unknowns] = innovations[row];
            for (int k = 0; k < unknowns; k++) {
                for (int i = 0; i < n; i++) {
                    columns[k] += slopes[row * n + i] * (effects[k][i] - absorbed[i * unknowns + k]);
                }
            }
            for (int k = 0; k < unknowns; k++) {
                Matrices.addScaled(normal[k], columns[k] / variances[row], columns);
                for (int i = 0; i < n; i++) {
                    absorbed[i * unknowns + k] += gains[row][i] * columns[k];
                }
            }
        }
    }
}
