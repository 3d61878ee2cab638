package org.mtt4j.doa.spectral;

import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.HermitianEigen;

/**
 * The spatial covariance R = mean of x xᴴ over some snapshots. Immutable; its eigendecomposition, O(n³), is
 * made once when first needed.
 */
public final class Covariance {
    private final ComplexMatrix matrix;
    private final double snapshots;
    private volatile @Nullable HermitianEigen eigen;

    private Covariance(ComplexMatrix matrix, double snapshots) {
        this.matrix = matrix;
        this.snapshots = snapshots;
    }

    /** A given Hermitian matrix, and the number of snapshots that it averages. */
    public static Covariance of(ZMatrixRMaj matrix, double snapshots) {
        Checks.dimension(
                "a row of the covariance",
                matrix.numCols,
                Checks.atLeast("order of the covariance", matrix.numRows, 1));
        ComplexMatrix r = ComplexMatrix.of(matrix);
        double tolerance = 1e-9 * Math.abs(r.trace());
        for (int i = 0; i < r.rows; i++) {
            for (int k = 0; k <= i; k++) {
                if (Math.abs(r.re[i][k] - r.re[k][i]) + Math.abs(r.im[i][k] + r.im[k][i]) > tolerance
                        || r.re[i][i] < 0) {
                    throw new IllegalArgumentException(
                            "a covariance must be Hermitian with no negative power, but is not at row " + i
                                    + ", column " + k);
                }
                r.set(k, i, r.re[i][k], i == k ? 0 : -r.im[i][k]);
            }
        }
        return new Covariance(r, Checks.positive("number of snapshots", snapshots));
    }

    /** The sample covariance, with no mean removed. Cost: O(channels² · snapshots). */
    public static Covariance sample(Snapshots block) {
        ComplexMatrix mean = OuterProducts.mean(block);
        if (!Double.isFinite(mean.trace())) {
            throw new IllegalArgumentException("the samples are too large to square; scale them down");
        }
        return new Covariance(mean, block.length());
    }

    /** The covariance of these snapshots and the other's together. */
    public Covariance pooled(Covariance other) {
        Checks.dimension("the other covariance", other.size(), size());
        double total = snapshots + other.snapshots;
        return new Covariance(matrix.times(snapshots / total).add(other.snapshots / total, 0, other.matrix), total);
    }

    /**
     * After R ← f R + (1 − f) x xᴴ for each snapshot of the block, with the forgetting factor f in (0, 1). The
     * count of snapshots tends to (1 + f) / (1 − f).
     */
    public Covariance updated(Snapshots block, double forgetting) {
        Checks.dimension("the block", block.channels(), size());
        Checks.fraction("forgetting factor", forgetting);
        ComplexMatrix weighted = Samples.matrix(block);
        double weight = 1 - forgetting;
        double squares = 0;
        double old = Math.pow(forgetting, block.length());
        for (int n = block.length() - 1; n >= 0; n--) {
            double root = Math.sqrt(weight);
            for (int i = 0; i < size(); i++) {
                weighted.set(i, n, root * weighted.re[i][n], root * weighted.im[i][n]);
            }
            squares += weight * weight;
            weight *= forgetting;
        }
        return new Covariance(weighted.gram().add(old, 0, matrix), 1 / (squares + old * old / snapshots));
    }

    /**
     * (R + J R* J) / 2, where J reverses the sensors. For arrays that look the same from both ends; it separates
     * one pair of coherent sources.
     */
    public Covariance forwardBackward() {
        return new Covariance(
                matrix.times(0.5)
                        .add(
                                0.5,
                                0,
                                matrix.flipped().adjoint().flipped().adjoint().conjugate()),
                snapshots);
    }

    /**
     * The mean over all runs of this many adjacent sensors of a uniform line. Each further run separates one
     * more coherent source.
     */
    public Covariance smoothed(int subarray) {
        int runs = size() - Checks.between("subarray size", subarray, 1, size()) + 1;
        ComplexMatrix mean = new ComplexMatrix(subarray, subarray);
        for (int first = 0; first < runs; first++) {
            mean.add(1.0 / runs, 0, matrix.block(first, first + subarray, first, first + subarray));
        }
        return new Covariance(mean, snapshots);
    }

    /** With this share of the mean sensor power added to the diagonal, which steadies MVDR on few snapshots. */
    public Covariance loaded(double share) {
        return new Covariance(
                matrix.copy().addToDiagonal(Checks.nonNegative("diagonal loading", share) * power()), snapshots);
    }

    /** The number of channels. */
    public int size() {
        return matrix.rows;
    }

    /** The effective number of snapshots. */
    public double snapshots() {
        return snapshots;
    }

    /** The mean power of a sensor. */
    public double power() {
        return matrix.trace() / size();
    }

    /** A copy of R. */
    public ZMatrixRMaj matrix() {
        return matrix.toEjml();
    }

    /** Largest first. */
    public double[] eigenvalues() {
        return eigen().values();
    }

    /** The unit eigenvectors of this many largest eigenvalues, as columns. */
    public ZMatrixRMaj eigenvectors(int count) {
        return eigen().vectors(0, Checks.between("number of eigenvectors", count, 1, size()))
                .toEjml();
    }

    ComplexMatrix entries() {
        return matrix;
    }

    HermitianEigen eigen() {
        HermitianEigen known = eigen;
        if (known == null) {
            known = new HermitianEigen(matrix);
            eigen = known;
        }
        return known;
    }
}
