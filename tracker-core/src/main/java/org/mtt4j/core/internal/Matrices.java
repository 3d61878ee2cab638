package org.mtt4j.core.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;

/**
 * Small dense matrices as flat arrays, row by row. At a filter's sizes these loops beat a general library's
 * dispatch.
 */
public final class Matrices {
    private Matrices() {}

    /** A B, for A of size rows × inner. Zeros of A, which transitions and Jacobians are full of, cost nothing. */
    public static double[] multiply(double[] a, double[] b, int rows, int inner, int columns) {
        double[] product = new double[rows * columns];
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < inner; k++) {
                double factor = a[i * inner + k];
                if (factor != 0) {
                    for (int j = 0; j < columns; j++) {
                        product[i * columns + j] += factor * b[k * columns + j];
                    }
                }
            }
        }
        return product;
    }

    /** A Bᵀ, for A of size rows × inner and B of size columns × inner. */
    public static double[] multiplyTransposed(double[] a, double[] b, int rows, int inner, int columns) {
        double[] product = new double[rows * columns];
        for (int j = 0; j < columns; j++) {
            for (int k = 0; k < inner; k++) {
                double factor = b[j * inner + k];
                if (factor != 0) {
                    for (int i = 0; i < rows; i++) {
                        product[i * columns + j] += factor * a[i * inner + k];
                    }
                }
            }
        }
        return product;
    }

    /** A P Aᵀ, exactly symmetric, for A of size rows × order. */
    public static double[] sandwich(double[] a, double[] p, int rows, int order) {
        double[] result = multiplyTransposed(multiply(a, p, rows, order, order), a, rows, order, rows);
        symmetrise(result, rows);
        return result;
    }

    public static double[] transpose(double[] a, int rows, int columns) {
        double[] result = new double[rows * columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result[j * rows + i] = a[i * columns + j];
            }
        }
        return result;
    }

    public static void symmetrise(double[] a, int order) {
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < i; j++) {
                double mean = 0.5 * (a[i * order + j] + a[j * order + i]);
                a[i * order + j] = mean;
                a[j * order + i] = mean;
            }
        }
    }

    /** Adds factor × addend to sum, in place. */
    public static void addScaled(double[] sum, double factor, double[] addend) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * addend[i];
        }
    }

    /** The diagonal covariance with these standard deviations. */
    public static DMatrixRMaj variances(String name, double... sigmas) {
        DMatrixRMaj result = new DMatrixRMaj(sigmas.length, sigmas.length);
        for (int i = 0; i < sigmas.length; i++) {
            double variance = Checks.nonNegative(name, sigmas[i]) * sigmas[i];
            if (Double.isInfinite(variance)) {
                throw new IllegalArgumentException(name + " squared must be finite, but is " + variance);
            }
            result.set(i, i, variance);
        }
        return result;
    }

    /**
     * The lower Cholesky factor. A direction without variance gets a zero column, so semi-definite matrices
     * work.
     */
    public static double[] cholesky(double[] a, int order) {
        double[] lower = new double[order * order];
        for (int j = 0; j < order; j++) {
            double pivot = a[j * order + j];
            for (int k = 0; k < j; k++) {
                pivot -= lower[j * order + k] * lower[j * order + k];
            }
            if (!(pivot > 4e-16 * Math.abs(a[j * order + j]))) {
                continue;
            }
            double root = Math.sqrt(pivot);
            lower[j * order + j] = root;
            for (int i = j + 1; i < order; i++) {
                double sum = a[i * order + j];
                for (int k = 0; k < j; k++) {
                    sum -= lower[i * order + k] * lower[j * order + k];
                }
                lower[i * order + j] = sum / root;
            }
        }
        return lower;
    }

    /** Whether the Cholesky factor gives the matrix back. Each entry is judged on its own scale. */
    public static boolean isSemiDefinite(double[] a, int order) {
        double[] lower = cholesky(a, order);
        double[] rebuilt = multiplyTransposed(lower, lower, order, order, order);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                double scale = Math.sqrt(a[i * order + i]) * Math.sqrt(a[j * order + j]);
                if (!(Math.abs(rebuilt[i * order + j] - a[i * order + j]) <= 1e-7 * scale)) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Replaces the vector v at the offset by L⁻¹ v and returns its squared length. Zero columns of L are left
     * out.
     */
    public static double whiten(double[] lower, int order, double[] vectors, int offset) {
        double squares = 0;
        for (int i = 0; i < order; i++) {
            double sum = vectors[offset + i];
            for (int k = 0; k < i; k++) {
                sum -= lower[i * order + k] * vectors[offset + k];
            }
            sum = lower[i * order + i] == 0 ? 0 : sum / lower[i * order + i];
            vectors[offset + i] = sum;
            squares += sum * sum;
        }
        return squares;
    }

    /** B (L Lᵀ)⁻¹, for B with rows of the given order. */
    public static double[] divide(double[] b, double[] lower, int order) {
        double[] result = Arrays.copyOf(b, b.length);
        for (int offset = 0; offset < result.length; offset += order) {
            whiten(lower, order, result, offset);
            for (int i = order - 1; i >= 0; i--) {
                double sum = result[offset + i];
                for (int k = i + 1; k < order; k++) {
                    sum -= lower[k * order + i] * result[offset + k];
                }
                result[offset + i] = lower[i * order + i] == 0 ? 0 : sum / lower[i * order + i];
            }
        }
        return result;
    }

    /** The logarithm of the peak of a Gaussian density whose covariance has this Cholesky factor. */
    public static double logPeak(double[] lower, int order) {
        double log = -0.5 * order * Math.log(Angles.TURN);
        for (int i = 0; i < order; i++) {
            log -= Math.log(lower[i * order + i]);
        }
        return log;
    }

    /**
     * The Jacobian by central differences. The outputs that {@code isAngle} marks are subtracted on the circle.
     */
    public static DMatrixRMaj jacobian(
            UnaryOperator<double[]> function, double[] at, int outputs, IntPredicate isAngle) {
        DMatrixRMaj jacobian = new DMatrixRMaj(outputs, at.length);
        for (int j = 0; j < at.length; j++) {
            // Mostly absolute, because coordinates far from their origin say nothing of how fast the function bends.
            double step = 1e-5 + 1e-8 * Math.abs(at[j]);
            double[] above = at.clone();
            double[] below = at.clone();
            above[j] += step;
            below[j] -= step;
            double span = above[j] - below[j];
            double[] high = function.apply(above);
            double[] low = function.apply(below);
            for (int i = 0; i < outputs; i++) {
                jacobian.set(i, j, (isAngle.test(i) ? Angles.wrap(high[i] - low[i]) : high[i] - low[i]) / span);
            }
        }
        return jacobian;
    }
}
