package org.mtt4j.doa.subspace;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexEigen;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.internal.Forms;
import org.mtt4j.doa.spectral.Covariance;

/**
 * Parameter estimation by signal-space selection in one dimension (Chun and Bose, "A novel subspace-based
 * approach to parameter estimation"): a noise-subspace polynomial's companion matrix, projected on the
 * signal subspace, has the sources' roots as eigenvalues and gives the steering matrix with them. Cost:
 * O(n³).
 */
public final class Pess {
    private final ComplexMatrix basis;
    private final ComplexEigen eigen;

    private Pess(Covariance covariance, int sources, ComplexMatrix polynomial) {
        basis = ComplexMatrix.of(covariance.eigenvectors(sources)).flipped();
        eigen = new ComplexEigen(
                basis.adjoint().times(companion(timesZ(polynomial))).times(basis));
    }

    /**
     * With the polynomial from the noise projector, which does not depend on the eigenvectors' arbitrary phases.
     * The roots equal those of least-squares ESPRIT.
     */
    public static Pess invariant(Covariance covariance, int sources) {
        int n = covariance.size();
        return new Pess(
                covariance,
                sources,
                Forms.noiseProjector(ComplexMatrix.of(covariance.eigenvectors(Samples.requireResolvable(sources, n))))
                        .block(0, n, 0, 1)
                        .conjugate()
                        .flipped());
    }

    /**
     * With the polynomial from the sum of the noise eigenvectors, each with a positive last entry. It gives the
     * paper's table, and about twice the error of the invariant form.
     */
    public static Pess tabulated(Covariance covariance, int sources) {
        return new Pess(
                covariance,
                sources,
                symmetricNoiseSum(covariance, Samples.requireResolvable(sources, covariance.size())));
    }

    /** The z of each source, for model vectors [1, z, z², ...]. */
    public List<Complex_F64> roots() {
        return ShiftMethod.toEjml(
                eigen.values().stream().map(Complex::conjugate).toList());
    }

    /** The estimated model vectors as columns that start with 1, in the order of the roots. */
    public ZMatrixRMaj steering() {
        ComplexMatrix rows = basis.times(eigen.vectors()).adjoint();
        for (int k = 0; k < rows.rows; k++) {
            rows.scaleRow(k, rows.get(k, 0).reciprocal());
        }
        return rows.adjoint().conjugate().toEjml();
    }

    /** u + J u*, with u the sum of the noise eigenvectors. */
    static ComplexMatrix symmetricNoiseSum(Covariance covariance, int sources) {
        int n = covariance.size();
        ComplexMatrix vectors = ComplexMatrix.of(covariance.eigenvectors(n));
        ComplexMatrix sum = new ComplexMatrix(n, 1);
        for (int k = sources; k < n; k++) {
            double phase = vectors.get(n - 1, k).getArgument();
            sum.add(Math.cos(phase), -Math.sin(phase), vectors.block(0, n, k, k + 1));
        }
        return sum.add(1, 0, sum.conjugate().flipped());
    }

    static List<Complex> timesZ(ComplexMatrix coefficients) {
        return IntStream.rangeClosed(0, coefficients.rows)
                .mapToObj(k -> k == 0 ? Complex.ZERO : coefficients.get(k - 1, 0))
                .toList();
    }

    /**
     * The matrix D with D [1, z, ...]ᵀ = z [1, z, ...]ᵀ at every root z of the polynomial with these ascending
     * coefficients.
     */
    static ComplexMatrix companion(List<Complex> coefficients) {
        int degree = coefficients.size() - 1;
        Complex leading = coefficients.get(degree).abs() < 1e-14 ? new Complex(1e-14) : coefficients.get(degree);
        ComplexMatrix companion = new ComplexMatrix(degree, degree);
        for (int k = 0; k < degree; k++) {
            companion.set(degree - 1, k, coefficients.get(k).divide(leading).negate());
            if (k > 0) {
                companion.set(k - 1, k, 1, 0);
            }
        }
        return companion;
    }
}
