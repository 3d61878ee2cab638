package org.mtt4j.doa.subspace;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexEigen;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.HermitianEigen;
import org.mtt4j.core.internal.complex.Polynomials;
import org.mtt4j.doa.internal.Forms;
import org.mtt4j.doa.spectral.Covariance;

/**
 * Methods for evenly spaced samples, whose model vectors are [1, z, z², ...]. Each returns the z of every
 * source; its angle is the phase step from one sample to the next. Cost: O(n³), that of the
 * eigendecomposition.
 */
public enum ShiftMethod {

    /**
     * The roots of the MUSIC polynomial that are inside and nearest the unit circle (Barabell, "Improving the
     * resolution performance of eigenstructure-based direction-finding algorithms").
     */
    ROOT_MUSIC,

    /**
     * ESPRIT by least squares, also known as GEESE (Roy and Kailath, "ESPRIT: estimation of signal parameters
     * via rotational invariance techniques").
     */
    ESPRIT,

    /** ESPRIT by total least squares. */
    ESPRIT_TLS,

    /** {@link Pess} in its invariant form. */
    PESS,

    /** {@link Pess} as its paper tabulates it. */
    PESS_TABLE;

    /** One root per source, whose angle is the phase step from one sensor to the next. */
    public List<Complex_F64> roots(Covariance covariance, int sources) {
        int n = covariance.size();
        Samples.requireResolvable(sources, n);
        if (this == PESS || this == PESS_TABLE) {
            return (this == PESS ? Pess.invariant(covariance, sources) : Pess.tabulated(covariance, sources)).roots();
        }
        if (this == ESPRIT) {
            ZMatrixRMaj vectors = covariance.eigenvectors(sources);
            return toEjml(new ComplexEigen(shiftedProducts(vectors, 0).solve(shiftedProducts(vectors, 1))).values());
        }
        ComplexMatrix signal = ComplexMatrix.of(covariance.eigenvectors(sources));
        if (this == ROOT_MUSIC) {
            return toEjml(rootMusic(signal));
        }
        ComplexMatrix upper = signal.block(0, n - 1, 0, sources);
        ComplexMatrix lower = signal.block(1, n, 0, sources);
        return toEjml(new ComplexEigen(totalLeastSquares(upper, lower)).values());
    }

    static List<Complex_F64> toEjml(List<Complex> values) {
        return values.stream()
                .map(value -> new Complex_F64(value.getReal(), value.getImaginary()))
                .toList();
    }

    /** A matrix similar to −V₁₂ V₂₂⁻¹, with V the eigenvectors of [U L]ᴴ [U L]. */
    private static ComplexMatrix totalLeastSquares(ComplexMatrix upper, ComplexMatrix lower) {
        int count = upper.columns;
        ComplexMatrix both = new ComplexMatrix(upper.rows, 2 * count);
        both.insert(0, 0, upper);
        both.insert(0, count, lower);
        ComplexMatrix least = new HermitianEigen(both.adjoint().gram()).vectors(count, 2 * count);
        return least.block(count, 2 * count, 0, count)
                .solve(least.block(0, count, 0, count))
                .times(-1);
    }

    private static List<Complex> rootMusic(ComplexMatrix signal) {
        int n = signal.rows;
        ComplexMatrix projector = Forms.noiseProjector(signal);
        double[] re = new double[2 * n - 1];
        double[] im = new double[2 * n - 1];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < n; k++) {
                re[k - i + n - 1] += projector.re[i][k];
                im[k - i + n - 1] += projector.im[i][k];
            }
        }
        // Roots come in pairs z and 1/z*. Rounding can put both of a pair on one side, so all are folded inward and
        // paired up.
        List<Complex> folded = new ArrayList<>();
        List<Complex> chosen = new ArrayList<>();
        for (Complex root : Polynomials.roots(re, im)) {
            folded.add(squared(root) > 1 ? root.divide(squared(root)) : root);
        }
        while (chosen.size() < signal.columns && folded.size() > 1) {
            Complex nearest = folded.remove(Numbers.argMax(
                    folded.stream().mapToDouble(ShiftMethod::squared).toArray()));
            chosen.add(nearest.add(folded.remove(Numbers.argMax(folded.stream()
                            .mapToDouble(other -> -squared(other.subtract(nearest)))
                            .toArray())))
                    .divide(2));
        }
        return chosen;
    }

    private static double squared(Complex z) {
        return z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary();
    }

    /** Uᴴ times the rows this many further down, where U lacks the last row. */
    private static ComplexMatrix shiftedProducts(ZMatrixRMaj vectors, int shift) {
        int count = vectors.numCols;
        double[] data = vectors.data;
        ComplexMatrix products = new ComplexMatrix(count, count);
        for (int i = 0; i < count; i++) {
            for (int k = 0; k < count; k++) {
                double re = 0;
                double im = 0;
                for (int row = 0; row + 1 < vectors.numRows; row++) {
                    int a = 2 * (row * count + i);
                    int b = 2 * ((row + shift) * count + k);
                    re += data[a] * data[b] + data[a + 1] * data[b + 1];
                    im += data[a] * data[b + 1] - data[a + 1] * data[b];
                }
                products.set(i, k, re, im);
            }
        }
        return products;
    }
}
