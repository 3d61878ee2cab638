package org.mtt4j.core.internal.complex;

/** Loops over the first entries of arrays, each small enough for the JIT to vectorise. */
public final class Vectors {
    private Vectors() {}

    /** y += a x. */
    public static void add(double[] y, double a, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            y[i] += a * x[i];
        }
    }

    /** y += a x + b z. */
    public static void add(double[] y, double a, double[] x, double b, double[] z, int count) {
        for (int i = 0; i < count; i++) {
            y[i] += a * x[i] + b * z[i];
        }
    }

    /** y += a x, all complex. */
    public static void addComplex(
            double[] yRe, double[] yIm, double aRe, double aIm, double[] xRe, double[] xIm, int count) {
        for (int i = 0; i < count; i++) {
            double re = xRe[i];
            double im = xIm[i];
            yRe[i] += aRe * re - aIm * im;
            yIm[i] += aRe * im + aIm * re;
        }
    }

    /** (x, y) becomes (c x − s y, s x + c y). */
    public static void rotate(double[] x, double[] y, double c, double s) {
        for (int i = 0; i < x.length; i++) {
            double first = x[i];
            double second = y[i];
            x[i] = c * first - s * second;
            y[i] = s * first + c * second;
        }
    }

    public static double squares(double[] re, double[] im, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += re[i] * re[i] + im[i] * im[i];
        }
        return sum;
    }

    /** y += a p + b q + c r + d s. */
    @SuppressWarnings("checkstyle:ParameterNumber")
    public static void add(
            double[] y,
            double a,
            double[] p,
            double b,
            double[] q,
            double c,
            double[] r,
            double d,
            double[] s,
            int count) {
        for (int i = 0; i < count; i++) {
            y[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
        }
    }

    /** y += Σ weight · row, for an even number of rows. */
    public static void addRows(double[] y, double[] weights, double[][] rows) {
        int k = 0;
        for (; k + 4 <= rows.length; k += 4) {
            add(
                    y,
                    weights[k],
                    rows[k],
                    weights[k + 1],
                    rows[k + 1],
                    weights[k + 2],
                    rows[k + 2],
                    weights[k + 3],
                    rows[k + 3],
                    y.length);
        }
        if (k < rows.length) {
            add(y, weights[k], rows[k], weights[k + 1], rows[k + 1], y.length);
        }
    }

    public static void scale(double[] y, double a) {
        for (int i = 0; i < y.length; i++) {
            y[i] *= a;
        }
    }

    /**
     * The least absolute value. Without their signs the bits order as the sizes do, and the JIT compares whole numbers
     * without a branch.
     */
    public static double leastSize(double[] values) {
        long a = Long.MAX_VALUE;
        long b = a;
        long c = a;
        long d = a;
        int i = 0;
        for (; i < values.length - 3; i += 4) {
            a = Math.min(a, sizeBits(values[i]));
            b = Math.min(b, sizeBits(values[i + 1]));
            c = Math.min(c, sizeBits(values[i + 2]));
            d = Math.min(d, sizeBits(values[i + 3]));
        }
        for (; i < values.length; i++) {
            a = Math.min(a, sizeBits(values[i]));
        }
        return Double.longBitsToDouble(Math.min(Math.min(a, b), Math.min(c, d)));
    }

    private static long sizeBits(double value) {
        return Double.doubleToRawLongBits(value) & Long.MAX_VALUE;
    }
}
