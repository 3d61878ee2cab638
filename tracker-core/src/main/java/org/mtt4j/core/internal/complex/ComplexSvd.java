package org.mtt4j.core.internal.complex;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;

/**
 * A = U Σ Vᴴ for a matrix with at least as many rows as columns, by one-sided Jacobi rotations (Hestenes),
 * which keep small singular values accurate. Cost: O(rows · columns²) per sweep, and about ten sweeps.
 */
public final class ComplexSvd {
    private final ComplexMatrix u;
    private final ComplexMatrix v;
    private final double[] values;

    public ComplexSvd(ComplexMatrix matrix) {
        int n = Checks.between("number of columns", matrix.columns, 1, matrix.rows);
        double balance = matrix.balancingFactor();
        // The rows of Aᴴ are rotated until they are orthogonal: Vᴴ Aᴴ = Σ Uᴴ.
        ComplexMatrix left = matrix.adjoint().times(balance);
        ComplexMatrix right = ComplexMatrix.identity(n);
        boolean changed = true;
        for (int sweep = 0; changed && sweep < 60; sweep++) {
            changed = false;
            for (int i = 1; i < n; i++) {
                for (int k = 0; k < i; k++) {
                    changed |= orthogonalise(left, right, k, i);
                }
            }
        }
        double[] norms = IntStream.range(0, n)
                .mapToDouble(i -> -Math.sqrt(Vectors.squares(left.re[i], left.im[i], left.columns)))
                .toArray();
        int[] order = Numbers.ascending(norms);
        values = Arrays.stream(order).mapToDouble(i -> -norms[i] / balance).toArray();
        ComplexMatrix sorted = left.selectRows(order);
        for (int i = 0; i < n; i++) {
            if (-norms[order[i]] > 1e-14) {
                sorted.scaleRow(i, new Complex(-1 / norms[order[i]]));
            } else {
                complete(sorted, i);
            }
        }
        u = sorted.adjoint();
        v = right.selectRows(order).adjoint();
    }

    /** Largest first. */
    public double[] values() {
        return values.clone();
    }

    /** Orthonormal columns, also where singular values are zero. */
    public ComplexMatrix u() {
        return u;
    }

    public ComplexMatrix v() {
        return v;
    }

    private static boolean orthogonalise(ComplexMatrix left, ComplexMatrix right, int k, int i) {
        double first = Vectors.squares(left.re[k], left.im[k], left.columns);
        double second = Vectors.squares(left.re[i], left.im[i], left.columns);
        Complex inner = inner(left, k, i);
        double size = inner.abs();
        if (size <= 2e-15 * Math.sqrt(first * second) || Math.min(first, second) < 1e-40) {
            return false;
        }
        double zeta = (second - first) / (2 * size);
        double tangent = Math.copySign(1, zeta) / (Math.abs(zeta) + Math.hypot(1, zeta));
        double cos = 1 / Math.sqrt(1 + tangent * tangent);
        for (ComplexMatrix matrix : List.of(left, right)) {
            matrix.scaleRow(i, inner.divide(size));
            Vectors.rotate(matrix.re[k], matrix.re[i], cos, cos * tangent);
            Vectors.rotate(matrix.im[k], matrix.im[i], cos, cos * tangent);
        }
        return true;
    }

    /** Row k times the conjugate of row i. */
    private static Complex inner(ComplexMatrix matrix, int k, int i) {
        double re = 0;
        double im = 0;
        for (int j = 0; j < matrix.columns; j++) {
            re += matrix.re[k][j] * matrix.re[i][j] + matrix.im[k][j] * matrix.im[i][j];
            im += matrix.im[k][j] * matrix.re[i][j] - matrix.re[k][j] * matrix.im[i][j];
        }
        return new Complex(re, im);
    }

    /** Makes a row a unit vector orthogonal to those above it, from the coordinate axis that they cover least. */
    private static void complete(ComplexMatrix matrix, int row) {
        double[] uncovered = new double[matrix.columns];
        for (int i = 0; i < row; i++) {
            for (int j = 0; j < matrix.columns; j++) {
                uncovered[j] -= matrix.re[i][j] * matrix.re[i][j] + matrix.im[i][j] * matrix.im[i][j];
            }
        }
        Arrays.fill(matrix.re[row], 0);
        Arrays.fill(matrix.im[row], 0);
        matrix.re[row][Numbers.argMax(uncovered)] = 1;
        for (int i = 0; i < row; i++) {
            Complex along = inner(matrix, row, i);
            Vectors.addComplex(
                    matrix.re[row],
                    matrix.im[row],
                    -along.getReal(),
                    -along.getImaginary(),
                    matrix.re[i],
                    matrix.im[i],
                    matrix.columns);
        }
        matrix.scaleRow(
                row, new Complex(1 / Math.sqrt(Vectors.squares(matrix.re[row], matrix.im[row], matrix.columns))));
    }
}
