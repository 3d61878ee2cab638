package org.mtt4j.doa.wideband;

import java.util.Arrays;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.Vectors;

/**
 * The eigenproblems of many small Hermitian matrices at once, by Jacobi rotations with the matrices as the inner loop,
 * which the JIT vectorises. Cost: O(n³) per matrix and sweep, and about six sweeps.
 */
final class BinEigen {
    /** Above this order one matrix after another is faster. */
    static final int LARGEST = 10;

    private static final int MOST_SWEEPS = 30;

    /** Stands for a cleared entry, so that products of such entries never become slow subnormal numbers. */
    private static final double CLEARED = 1e-40;

    private final int n;
    private final int count;

    /** The lower triangles. */
    private final ComplexMatrix a;

    /** Entry (i, k) of every V is row i n + k. */
    private final ComplexMatrix vectors;

    /** Over the trace; in no order. */
    private final double[][] values;

    private final double[] cos;
    private final double[] sinRe;
    private final double[] sinIm;

    /** Takes the columns from the first index up to the second of the lower triangles, which come row by row. */
    BinEigen(ComplexMatrix triangles, int n, int from, int to) {
        this.n = n;
        count = to - from;
        a = triangles.block(0, triangles.rows, from, to);
        vectors = new ComplexMatrix(n * n, count);
        values = new double[n][];
        cos = new double[count];
        sinRe = new double[count];
        sinIm = new double[count];
        double[] traces = new double[count];
        Arrays.fill(traces, Double.MIN_NORMAL);
        for (int i = 0; i < n; i++) {
            values[i] = a.re[at(i, i)];
            Vectors.add(traces, 1, values[i], count);
            Arrays.fill(vectors.re[i * n + i], 1);
        }
        for (int pair = 0; pair < a.rows; pair++) {
            divide(a.re[pair], traces);
            divide(a.im[pair], traces);
        }
        for (int sweep = 0; sweep < MOST_SWEEPS && !isDiagonal(); sweep++) {
            for (int q = 1; q < n; q++) {
                for (int p = 0; p < q; p++) {
                    clear(p, q);
                }
            }
        }
    }

    private static int at(int row, int column) {
        return row * (row + 1) / 2 + column;
    }

    private static void divide(double[] values, double[] by) {
        for (int b = 0; b < values.length; b++) {
            values[b] /= by[b];
        }
    }

    private boolean isDiagonal() {
        for (int q = 1; q < n; q++) {
            for (int p = 0; p < q; p++) {
                if (Vectors.squares(a.re[at(q, p)], a.im[at(q, p)], count) > 1e-24) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A becomes Gᴴ A G and V becomes V G, where G takes the columns (x, y) to (c x − s y, s* x + c y). */
    private void clear(int p, int q) {
        double[] re = a.re[at(q, p)];
        double[] im = a.im[at(q, p)];
        tangent(values[p], values[q], re, im, sinRe);
        shift(values[p], values[q], re, im, sinRe, cos);
        finish(re, im);
        Arrays.fill(re, CLEARED);
        Arrays.fill(im, 0);
        for (int k = 0; k < n; k++) {
            if (k > q) {
                rotate(a, at(k, p), at(k, q));
            } else if (k != p && k != q) {
                // What lies above the diagonal is the conjugate of what is kept.
                conjugate(at(q, k), k < p ? at(p, k) : -1);
                rotate(a, k < p ? at(p, k) : at(k, p), at(q, k));
                conjugate(at(q, k), k < p ? at(p, k) : -1);
            }
            rotate(vectors, k * n + p, k * n + q);
        }
    }

    private void conjugate(int first, int second) {
        Vectors.scale(a.im[first], -1);
        if (second >= 0) {
            Vectors.scale(a.im[second], -1);
        }
    }

    /** The tangent of the smaller angle, over the entry's modulus. The tiny term gives equal values a sign. */
    private static void tangent(double[] first, double[] second, double[] re, double[] im, double[] out) {
        for (int b = 0; b < out.length; b++) {
            double half = 0.5 * (second[b] - first[b]) + 1e-100;
            double size = Math.abs(half);
            out[b] = half / (size * (size + Math.sqrt(half * half + re[b] * re[b] + im[b] * im[b])));
        }
    }

    private static void shift(
            double[] first, double[] second, double[] re, double[] im, double[] tangent, double[] cos) {
        for (int b = 0; b < cos.length; b++) {
            double moved = (re[b] * re[b] + im[b] * im[b]) * tangent[b];
            first[b] -= moved;
            second[b] += moved;
            cos[b] = 1 / Math.sqrt(1 + moved * tangent[b]);
        }
    }

    private void finish(double[] re, double[] im) {
        for (int b = 0; b < count; b++) {
            double scale = sinRe[b] * cos[b];
            sinRe[b] = scale * re[b];
            sinIm[b] = scale * im[b];
        }
    }

    private void rotate(ComplexMatrix matrix, int x, int y) {
        rotate(matrix.re[x], matrix.im[x], matrix.re[y], matrix.im[y], cos, sinRe, sinIm);
    }

    private static void rotate(
            double[] xRe, double[] xIm, double[] yRe, double[] yIm, double[] c, double[] sRe, double[] sIm) {
        for (int b = 0; b < c.length; b++) {
            double p = xRe[b];
            double q = xIm[b];
            double r = yRe[b];
            double s = yIm[b];
            double cosine = c[b];
            double u = sRe[b];
            double v = sIm[b];
            xRe[b] = cosine * p - u * r + v * s;
            xIm[b] = cosine * q - u * s - v * r;
            yRe[b] = cosine * r + u * p + v * q;
            yIm[b] = cosine * s + u * q - v * p;
        }
    }

    /** One matrix's eigenvalues over its trace, in the order of its vectors. */
    void values(int matrix, double[] out) {
        for (int k = 0; k < n; k++) {
            out[k] = values[k][matrix];
        }
    }

    /** The lower triangles of Σ gₖ vₖ vₖᴴ, for each vector's factor g in every matrix. */
    ComplexMatrix compose(double[][] factors) {
        ComplexMatrix triangles = new ComplexMatrix(a.rows, count);
        double[] re = new double[count];
        double[] im = new double[count];
        for (int k = 0; k < n; k++) {
            for (int i = 0; i < n; i++) {
                multiply(re, factors[k], vectors.re[i * n + k]);
                multiply(im, factors[k], vectors.im[i * n + k]);
                for (int j = 0; j <= i; j++) {
                    CrossSpectra.addProducts(
                            triangles.re[at(i, j)], re, vectors.re[j * n + k], 1, im, vectors.im[j * n + k]);
                    CrossSpectra.addProducts(
                            triangles.im[at(i, j)], im, vectors.re[j * n + k], -1, re, vectors.im[j * n + k]);
                }
            }
        }
        return triangles;
    }

    private static void multiply(double[] out, double[] first, double[] second) {
        for (int b = 0; b < out.length; b++) {
            out[b] = first[b] * second[b];
        }
    }
}
