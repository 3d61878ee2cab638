package org.mtt4j.core.internal.complex;

import java.util.Arrays;

/**
 * The eigenvalues and eigenvectors of a Hermitian matrix: Householder reflections to a real tridiagonal
 * matrix, then QL with implicit shifts (Golub and Van Loan, "Matrix Computations", 8.3). Cost: O(n³). Only
 * the vectors that are asked for are transformed back.
 */
public final class HermitianEigen {

    private final int n;

    private final double balance;
    private final TridiagonalEigen real;
    private final double[] offDiagonal;
    private final double[] tau;
    private final double[] phaseRe;
    private final double[] phaseIm;

    /** Row k ends up holding the conjugate of the k-th Householder vector. */
    private final ComplexMatrix work;

    public HermitianEigen(ComplexMatrix matrix) {
        n = matrix.rows;
        balance = matrix.balancingFactor();
        work = matrix.times(balance);
        double[] diagonal = new double[n];
        offDiagonal = new double[n];
        tau = new double[n];
        phaseRe = new double[n];
        phaseIm = new double[n];

        double[] pRe = new double[n];
        double[] pIm = new double[n];
        for (int k = n - 1; k > 0; k--) {
            reflect(k, pRe, pIm);
        }
        phaseRe[0] = 1;
        for (int k = 0; k < n; k++) {
            diagonal[k] = work.re[k][k];

            // The running product of these phases makes the off-diagonal real.
            if (k > 0) {
                double re = phaseRe[k - 1] * phaseRe[k] - phaseIm[k - 1] * phaseIm[k];
                phaseIm[k] = phaseRe[k - 1] * phaseIm[k] + phaseIm[k - 1] * phaseRe[k];
                phaseRe[k] = re;
            }
        }
        real = new TridiagonalEigen(diagonal, offDiagonal);
    }

    /** Largest first. */
    public double[] values() {
        double[] values = new double[n];
        for (int k = 0; k < n; k++) {
            values[k] = real.value(k) / balance;
        }
        return values;
    }

    /** The unit eigenvectors of the values from the first index up to the second, as columns. */
    public ComplexMatrix vectors(int from, int to) {
        int count = to - from;
        ComplexMatrix x = new ComplexMatrix(real.vectors(from, to), new double[n][]);
        for (int i = 0; i < n; i++) {
            x.im[i] = new double[count];
        }
        if (count < Reflections.SHORTEST_VECTOR) {
            transformOneByOne(x);
            return x;
        }
        for (int i = 0; i < n; i++) {
            Vectors.add(x.im[i], phaseIm[i], x.re[i], count);
            Vectors.scale(x.re[i], phaseRe[i]);
        }
        for (int k = 1; k < n; k++) {
            Reflections.apply(work.re[k], work.im[k], k, tau[k], x);
        }
        return x;
    }

    /**
     * Clears row and column k but for their last off-diagonal entry. With u = v* and p likewise conjugated,
     * every update runs along rows.
     */
    private void reflect(int k, double[] pRe, double[] pIm) {
        double[] uRe = work.re[k];
        double[] uIm = work.im[k];
        double norm = Math.sqrt(Vectors.squares(uRe, uIm, k));
        double last = Math.sqrt(uRe[k - 1] * uRe[k - 1] + uIm[k - 1] * uIm[k - 1]);
        double unitRe = last < 1e-140 ? 1 : uRe[k - 1] / last;
        double unitIm = last < 1e-140 ? 0 : uIm[k - 1] / last;
        phaseRe[k] = -unitRe;
        phaseIm[k] = -unitIm;
        if (norm < 1e-100) {
            return;
        }
        offDiagonal[k - 1] = norm;
        uRe[k - 1] += norm * unitRe;
        uIm[k - 1] += norm * unitIm;
        tau[k] = 1 / (norm * (norm + last));
        boolean lower = k < Reflections.SHORTEST_VECTOR;
        if (lower) {
            Reflections.multiplyLower(work, k, tau[k], pRe, pIm);
        } else {
            Arrays.fill(pRe, 0, k, 0);
            Arrays.fill(pIm, 0, k, 0);
            for (int i = 0; i < k; i++) {
                Vectors.addComplex(pRe, pIm, tau[k] * uRe[i], tau[k] * uIm[i], work.re[i], work.im[i], k);
            }
        }
        double along = 0;
        for (int i = 0; i < k; i++) {
            along += uRe[i] * pRe[i] + uIm[i] * pIm[i];
        }
        Vectors.addComplex(pRe, pIm, -0.5 * tau[k] * along, 0, uRe, uIm, k);
        // A −= v wᴴ + w vᴴ
        for (int i = 0; i < k; i++) {
            Reflections.subtract(work, i, k, pRe, pIm, lower);
        }
    }

    private void transformOneByOne(ComplexMatrix x) {
        double[] re = new double[n];
        double[] im = new double[n];
        for (int j = 0; j < x.columns; j++) {
            for (int i = 0; i < n; i++) {
                re[i] = phaseRe[i] * x.re[i][j];
                im[i] = phaseIm[i] * x.re[i][j];
            }
            for (int k = 1; k < n; k++) {
                Reflections.apply(work.re[k], work.im[k], k, tau[k], re, im);
            }
            for (int i = 0; i < n; i++) {
                x.set(i, j, re[i], im[i]);
            }
        }
    }
}
