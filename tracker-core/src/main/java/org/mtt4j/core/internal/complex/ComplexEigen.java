package org.mtt4j.core.internal.complex;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The eigenvalues and eigenvectors of any square complex matrix, by rotations to Hessenberg form and shifted
 * QR steps to Schur form (Golub and Van Loan, "Matrix Computations", 7.5). Cost: O(n³).
 */
public final class ComplexEigen {
    private final ComplexMatrix t;
    private final ComplexMatrix q;
    private final int n;
    private final double balance;

    public ComplexEigen(ComplexMatrix matrix) {
        n = matrix.rows;
        balance = matrix.balancingFactor();
        t = matrix.times(balance);
        q = ComplexMatrix.identity(n);
        for (int column = 0; column < n - 2; column++) {
            for (int row = n - 2; row > column; row--) {
                rotate(row, t.get(row, column), t.get(row + 1, column));
                t.set(row + 1, column, 0, 0);
            }
        }
        int steps = 0;
        for (int last = n - 1; last > 0; ) {
            int first = last;
            while (first > 0
                    && size(first, first - 1)
                            > 2e-16 * Math.max(1e-3, size(first, first) + size(first - 1, first - 1))) {
                first--;
            }
            if (first > 0) {
                t.set(first, first - 1, 0, 0);
            }
            if (first == last) {
                last--;
                steps = 0;
                continue;
            }
            if (++steps > 300) {
                throw new ArithmeticException("the complex eigenproblem did not converge");
            }
            // Now and then an odd shift breaks the symmetry that stalls matrices such as permutations.
            Complex shift = steps % 10 == 0
                    ? t.get(last, last).add(new Complex(0.6, 0.4).multiply(size(last, last - 1)))
                    : wilkinson(last);
            rotate(first, t.get(first, first).subtract(shift), t.get(first + 1, first));
            for (int row = first + 1; row < last; row++) {
                rotate(row, t.get(row, row - 1), t.get(row + 1, row - 1));
                t.set(row + 1, row - 1, 0, 0);
            }
        }
    }

    public List<Complex> values() {
        return IntStream.range(0, n).mapToObj(i -> t.get(i, i).divide(balance)).toList();
    }

    /**
     * Unit eigenvectors as columns, in the order of the values. A repeated eigenvalue gets independent vectors
     * where the matrix has them.
     */
    public ComplexMatrix vectors() {
        ComplexMatrix upper = ComplexMatrix.identity(n);
        for (int k = 1; k < n; k++) {
            for (int i = k - 1; i >= 0; i--) {
                Complex sum = Complex.ZERO;
                Complex gap = t.get(k, k).subtract(t.get(i, i));
                for (int j = i + 1; j <= k; j++) {
                    sum = sum.add(t.get(i, j).multiply(upper.get(j, k)));
                }
                upper.set(
                        i,
                        k,
                        gap.abs() > 1e-13 ? sum.divide(gap) : sum.abs() < 1e-13 ? Complex.ZERO : sum.divide(1e-13));
            }
        }
        ComplexMatrix rows = q.times(upper).adjoint();
        for (int k = 0; k < n; k++) {
            rows.scaleRow(k, new Complex(1 / Math.sqrt(Vectors.squares(rows.re[k], rows.im[k], n))));
        }
        return rows.adjoint();
    }

    private double size(int row, int column) {
        return Math.abs(t.re[row][column]) + Math.abs(t.im[row][column]);
    }

    /** The eigenvalue of the trailing 2 × 2 block that is nearer its last entry. */
    private Complex wilkinson(int last) {
        Complex half = t.get(last - 1, last - 1).subtract(t.get(last, last)).divide(2);
        Complex root = half.multiply(half)
                .add(t.get(last - 1, last).multiply(t.get(last, last - 1)))
                .sqrt();
        return t.get(last, last)
                .add(
                        half.getReal() * root.getReal() + half.getImaginary() * root.getImaginary() > 0
                                ? half.subtract(root)
                                : half.add(root));
    }

    /** T becomes G T Gᴴ, for the rotation G of rows k and k + 1 that takes (a, b) to (r, 0). */
    private void rotate(int k, Complex a, Complex b) {
        double radius = Math.sqrt(a.getReal() * a.getReal()
                + a.getImaginary() * a.getImaginary()
                + b.getReal() * b.getReal()
                + b.getImaginary() * b.getImaginary());
        if (radius == 0) {
            return;
        }
        double[] rotation = {
            a.getReal() / radius, -a.getImaginary() / radius, b.getReal() / radius, -b.getImaginary() / radius
        };
        for (int j = 0; j < n; j++) {
            mix(t, k, j, k + 1, j, rotation);
        }
        rotation[1] = -rotation[1];
        rotation[3] = -rotation[3];
        for (int i = 0; i < n; i++) {
            mix(t, i, k, i, k + 1, rotation);
            mix(q, i, k, i, k + 1, rotation);
        }
    }

    /** With the rotation's complex c and s, (x, y) becomes (c x + s y, c* y − s* x). */
    private static void mix(ComplexMatrix m, int xRow, int xColumn, int yRow, int yColumn, double[] rotation) {
        double cRe = rotation[0];
        double cIm = rotation[1];
        double sRe = rotation[2];
        double sIm = rotation[3];
        double xRe = m.re[xRow][xColumn];
        double xIm = m.im[xRow][xColumn];
        double yRe = m.re[yRow][yColumn];
        double yIm = m.im[yRow][yColumn];
        m.set(
                xRow,
                xColumn,
                cRe * xRe - cIm * xIm + sRe * yRe - sIm * yIm,
                cRe * xIm + cIm * xRe + sRe * yIm + sIm * yRe);
        m.set(
                yRow,
                yColumn,
                cRe * yRe + cIm * yIm - sRe * xRe - sIm * xIm,
                cRe * yIm - cIm * yRe - sRe * xIm + sIm * xRe);
    }
}
