package org.mtt4j.filters;

import java.util.Arrays;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;

/** A Gaussian over the next measurement, factored once so that each detection costs O(m²). */
final class Innovation {
    private final MeasurementModel model;
    private final Gaussian expected;
    private final double[] lower;
    private double logPeak = Double.NaN;

    Innovation(MeasurementModel model, double[] mean, double[] covariance) {
        this.model = model;
        expected = Gaussian.adopt(mean, covariance);
        lower = Matrices.cholesky(covariance, mean.length);
        for (int i = 0; i < mean.length; i++) {
            if (!(lower[i * mean.length + i] > 0) || !Double.isFinite(mean[i])) {
                throw notPositive(expected);
            }
        }
    }

    static IllegalArgumentException notPositive(Gaussian expected) {
        return new IllegalArgumentException(
                "the expected measurement must be finite with a positive covariance, but has mean "
                        + Arrays.toString(expected.mean()) + " and covariance "
                        + Arrays.toString(expected.covariance().data));
    }

    /**
     * The noise variance to use beside this variance of the state: never so small that rounding decides the sign
     * of the result.
     */
    static double floored(double noise, double fromState) {
        return Math.max(noise, 1e-14 * fromState);
    }

    /** Adds the noise R to H P Hᵀ in place, and returns the R that was used. */
    static double[] addNoise(double[] fromState, MeasurementModel model) {
        int m = model.dimension();
        double[] noise = Arrays.copyOf(model.noise().data, m * m);
        for (int i = 0; i < m; i++) {
            noise[i * m + i] = floored(noise[i * m + i], fromState[i * m + i]);
        }
        Matrices.addScaled(fromState, 1, noise);
        return noise;
    }

    Gaussian expected() {
        return expected;
    }

    double[] residual(Detection detection) {
        Checks.dimension("detection", detection.dimension(), expected.dimension());
        double[] residual = new double[expected.dimension()];
        for (int i = 0; i < residual.length; i++) {
            residual[i] = model.residual(i, detection.value(i), expected.mean(i));
        }
        return residual;
    }

    double distanceSquared(Detection detection) {
        return Matrices.whiten(lower, expected.dimension(), residual(detection), 0);
    }

    double logLikelihood(Detection detection) {
        return logLikelihood(residual(detection), 0);
    }

    /** K = C S⁻¹, for the covariance C of state and measurement. */
    double[] gain(double[] cross) {
        return Matrices.divide(cross, lower, expected.dimension());
    }

    /** Of the residual at this place in the array, which is overwritten. */
    double logLikelihood(double[] residuals, int offset) {
        if (Double.isNaN(logPeak)) {
            logPeak = Matrices.logPeak(lower, expected.dimension());
        }
        return logPeak - 0.5 * Matrices.whiten(lower, expected.dimension(), residuals, offset);
    }
}
