package org.mtt4j.core.internal.complex;

/**
 * The two steps of a Householder reflection H = I − τ v vᴴ, where u = v* has k entries. Long rows go to loops that the
 * JIT vectorises; short ones to loops that do half the work.
 */
final class Reflections {
    /** Below this length the JIT's vector loops do not pay. */
    static final int SHORTEST_VECTOR = 24;

    private Reflections() {}

    /** p = τ u A, from the lower triangle of A. */
    static void multiplyLower(ComplexMatrix a, int k, double tau, double[] pRe, double[] pIm) {
        double[] uRe = a.re[k];
        double[] uIm = a.im[k];
        for (int i = 0; i < k; i++) {
            double[] re = a.re[i];
            double[] im = a.im[i];
            double x = tau * uRe[i];
            double y = tau * uIm[i];
            double sumRe = uRe[i] * re[i];
            double sumIm = uIm[i] * re[i];
            for (int j = 0; j < i; j++) {
                double r = re[j];
                double m = im[j];
                sumRe += uRe[j] * r + uIm[j] * m;
                sumIm += uIm[j] * r - uRe[j] * m;
                pRe[j] += x * r - y * m;
                pIm[j] += x * m + y * r;
            }
            pRe[i] = tau * sumRe;
            pIm[i] = tau * sumIm;
        }
    }

    /** x = H x for one vector. */
    static void apply(double[] uRe, double[] uIm, int k, double tau, double[] xRe, double[] xIm) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < k; i++) {
            re += uRe[i] * xRe[i] - uIm[i] * xIm[i];
            im += uRe[i] * xIm[i] + uIm[i] * xRe[i];
        }
        re *= tau;
        im *= tau;
        for (int i = 0; i < k; i++) {
            xRe[i] -= uRe[i] * re + uIm[i] * im;
            xIm[i] -= uRe[i] * im - uIm[i] * re;
        }
    }

    /** X = H X, row by row. */
    static void apply(double[] uRe, double[] uIm, int k, double tau, ComplexMatrix x) {
        int count = x.columns;
        double[] wRe = new double[count];
        double[] wIm = new double[count];
        for (int i = 0; i < k; i++) {
            Vectors.addComplex(wRe, wIm, uRe[i], uIm[i], x.re[i], x.im[i], count);
        }
        for (int i = 0; i < k; i++) {
            Vectors.addComplex(x.re[i], x.im[i], -tau * uRe[i], tau * uIm[i], wRe, wIm, count);
        }
    }

    /** Row i of A −= v wᴴ + w vᴴ, up to the diagonal or up to column k. */
    static void subtract(ComplexMatrix a, int i, int k, double[] pRe, double[] pIm, boolean lower) {
        double[] uRe = a.re[k];
        double[] uIm = a.im[k];
        double[] re = a.re[i];
        double[] im = a.im[i];
        double x = uRe[i];
        double y = uIm[i];
        double p = pRe[i];
        double q = pIm[i];
        if (!lower) {
            Vectors.add(re, -x, pRe, -y, pIm, -p, uRe, -q, uIm, k);
            Vectors.add(im, -x, pIm, y, pRe, -p, uIm, q, uRe, k);
            return;
        }
        for (int j = 0; j <= i; j++) {
            double wRe = pRe[j];
            double wIm = pIm[j];
            double vRe = uRe[j];
            double vIm = uIm[j];
            re[j] -= (x * wRe + y * wIm) + (p * vRe + q * vIm);
            im[j] -= (x * wIm - y * wRe) + (p * vIm - q * vRe);
        }
    }
}
