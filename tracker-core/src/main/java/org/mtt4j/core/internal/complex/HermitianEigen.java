package org.mtt4j.core.internal.complex;

import java.util.Arrays;

/**
 * The eigenvalues and eigenvectors of a Hermitian matrix: Householder reflections to a real tridiagonal
 * matrix, then QL with implicit shifts (Golub and Van Loan, "Matrix Computations", 8.3). Cost: O(n³). Only
 * the vectors that are asked for are transformed back.
 */
public final class HermitianEigen {
    private static final int MOST_SWEEPS = 60;
    private final int n;
    private final double[] diagonal;
    private final double[] offDiagonal;
    private final double[] tau;
    private final double[] phaseRe;
    private final double[] phaseIm;
    private final double[][] real;

    /** Row k ends up holding the conjugate of the k-th Householder vector. */
    private final ComplexMatrix work;

    public HermitianEigen(ComplexMatrix matrix) {
        n = matrix.rows;
        double balance = matrix.balancingFactor();
        work = matrix.times(balance);
        diagonal = new double[n];
        offDiagonal = new double[n];
        tau = new double[n];
        phaseRe = new double[n];
        phaseIm = new double[n];
        real = new double[n][];
        double[] pRe = new double[n];
        double[] pIm = new double[n];
        for (int k = n - 1; k > 0; k--) {
            reflect(k, pRe, pIm);
        }
        phaseRe[0] = 1;
        for (int k = 0; k < n; k++) {
            diagonal[k] = work.re[k][k];
            real[k] = new double[n];
            real[k][k] = 1;
            // The running product of these phases makes the off-diagonal real.
            if (k > 0) {
                double re = phaseRe[k - 1] * phaseRe[k] - phaseIm[k - 1] * phaseIm[k];
                phaseIm[k] = phaseRe[k - 1] * phaseIm[k] + phaseIm[k - 1] * phaseRe[k];
                phaseRe[k] = re;
            }
        }
        diagonalise();
        sort();
        for (int k = 0; k < n; k++) {
            diagonal[k] /= balance;
        }
    }

    /** Largest first. */
    public double[] values() {
        return diagonal.clone();
    }

    /** The unit eigenvectors of the values from the first index up to the second, as columns. */
    public ComplexMatrix vectors(int from, int to) {
        int count = to - from;
        ComplexMatrix x = new ComplexMatrix(n, count);
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < n; i++) {
                x.set(i, j, phaseRe[i] * real[from + j][i], phaseIm[i] * real[from + j][i]);
            }
        }
        double[] wRe = new double[count];
        double[] wIm = new double[count];
        for (int k = 1; k < n; k++) {
            if (tau[k] != 0) {
                // X −= τ v (vᴴ X)
                double[] uRe = work.re[k];
                double[] uIm = work.im[k];
                Arrays.fill(wRe, 0);
                Arrays.fill(wIm, 0);
                for (int i = 0; i < k; i++) {
                    Vectors.addComplex(wRe, wIm, uRe[i], uIm[i], x.re[i], x.im[i], count);
                }
                for (int i = 0; i < k; i++) {
                    Vectors.addComplex(x.re[i], x.im[i], -tau[k] * uRe[i], tau[k] * uIm[i], wRe, wIm, count);
                }
            }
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
        Arrays.fill(pRe, 0, k, 0);
        Arrays.fill(pIm, 0, k, 0);
        for (int i = 0; i < k; i++) {
            Vectors.addComplex(pRe, pIm, tau[k] * uRe[i], tau[k] * uIm[i], work.re[i], work.im[i], k);
        }
        double along = 0;
        for (int i = 0; i < k; i++) {
            along += uRe[i] * pRe[i] + uIm[i] * pIm[i];
        }
        Vectors.addComplex(pRe, pIm, -0.5 * tau[k] * along, 0, uRe, uIm, k);
        // A −= v wᴴ + w vᴴ
        for (int i = 0; i < k; i++) {
            Vectors.addComplex(work.re[i], work.im[i], -uRe[i], uIm[i], pRe, pIm, k);
            Vectors.addComplex(work.re[i], work.im[i], -pRe[i], pIm[i], uRe, uIm, k);
        }
    }

    private void diagonalise() {
        for (int first = 0; first < n; first++) {
            for (int sweep = 0; ; sweep++) {
                int last = first;
                while (last < n - 1
                        && Math.abs(offDiagonal[last])
                                > 1e-16 * (Math.abs(diagonal[last]) + Math.abs(diagonal[last + 1])) + 1e-30) {
                    last++;
                }
                if (last == first) {
                    break;
                }
                if (sweep == MOST_SWEEPS) {
                    throw new ArithmeticException("the Hermitian eigenproblem did not converge");
                }
                chase(first, last);
            }
        }
    }

    /** One implicit QL step with Wilkinson's shift. */
    private void chase(int first, int last) {
        double half = (diagonal[first + 1] - diagonal[first]) / (2 * offDiagonal[first]);
        double g = diagonal[last]
                - diagonal[first]
                + offDiagonal[first] / (half + Math.copySign(Math.sqrt(half * half + 1), half));
        double sin = 1;
        double cos = 1;
        double moved = 0;
        for (int i = last - 1; i >= first; i--) {
            double bulge = sin * offDiagonal[i];
            double kept = cos * offDiagonal[i];
            double radius = Math.sqrt(bulge * bulge + g * g);
            offDiagonal[i + 1] = radius;
            sin = radius == 0 ? 0 : bulge / radius;
            cos = radius == 0 ? 1 : g / radius;
            double below = diagonal[i + 1] - moved;
            double mixed = (diagonal[i] - below) * sin + 2 * cos * kept;
            moved = sin * mixed;
            diagonal[i + 1] = below + moved;
            g = cos * mixed - kept;
            Vectors.rotate(real[i], real[i + 1], cos, sin);
        }
        diagonal[first] -= moved;
        offDiagonal[first] = g;
        offDiagonal[last] = 0;
    }

    private void sort() {
        for (int i = 1; i < n; i++) {
            double value = diagonal[i];
            double[] vector = real[i];
            int j = i;
            for (; j > 0 && diagonal[j - 1] < value; j--) {
                diagonal[j] = diagonal[j - 1];
                real[j] = real[j - 1];
            }
            diagonal[j] = value;
            real[j] = vector;
        }
    }
}
