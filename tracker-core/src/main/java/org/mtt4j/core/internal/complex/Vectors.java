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
}
