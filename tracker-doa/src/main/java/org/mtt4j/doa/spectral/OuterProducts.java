package org.mtt4j.doa.spectral;

import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.complex.ComplexMatrix;

/**
 * The mean of x xᴴ, straight from a block. Entries come four at a time, which share their loads and keep eight sums in
 * flight.
 */
final class OuterProducts {
    private OuterProducts() {}

    static ComplexMatrix mean(Snapshots block) {
        int size = block.channels();
        ComplexMatrix mean = new ComplexMatrix(size, size);
        for (int i = 0; i < size; i += 2) {
            for (int k = 0; k < i; k += 2) {
                offDiagonal(block, mean, i, Math.min(size - 1, i + 1), k);
            }
            diagonal(block, mean, i, Math.min(size - 1, i + 1));
        }
        return mean;
    }

    /** Rows i and j against rows k and k + 1. */
    private static void offDiagonal(Snapshots x, ComplexMatrix mean, int i, int j, int k) {
        double ikRe = 0;
        double ikIm = 0;
        double ilRe = 0;
        double ilIm = 0;
        double jkRe = 0;
        double jkIm = 0;
        double jlRe = 0;
        double jlIm = 0;
        int length = x.length();
        for (int n = 0; n < length; n++) {
            double a = x.real(i, n);
            double b = x.imaginary(i, n);
            double c = x.real(j, n);
            double d = x.imaginary(j, n);
            double p = x.real(k, n);
            double q = x.imaginary(k, n);
            double r = x.real(k + 1, n);
            double s = x.imaginary(k + 1, n);
            ikRe += a * p + b * q;
            ikIm += b * p - a * q;
            ilRe += a * r + b * s;
            ilIm += b * r - a * s;
            jkRe += c * p + d * q;
            jkIm += d * p - c * q;
            jlRe += c * r + d * s;
            jlIm += d * r - c * s;
        }
        set(mean, i, k, ikRe / length, ikIm / length);
        set(mean, i, k + 1, ilRe / length, ilIm / length);
        set(mean, j, k, jkRe / length, jkIm / length);
        set(mean, j, k + 1, jlRe / length, jlIm / length);
    }

    private static void diagonal(Snapshots x, ComplexMatrix mean, int i, int j) {
        double first = 0;
        double second = 0;
        double re = 0;
        double im = 0;
        int length = x.length();
        for (int n = 0; n < length; n++) {
            double a = x.real(i, n);
            double b = x.imaginary(i, n);
            double c = x.real(j, n);
            double d = x.imaginary(j, n);
            first += a * a + b * b;
            second += c * c + d * d;
            re += c * a + d * b;
            im += d * a - c * b;
        }
        set(mean, j, i, re / length, im / length);
        set(mean, i, i, first / length, 0);
        set(mean, j, j, second / length, 0);
    }

    private static void set(ComplexMatrix mean, int row, int column, double re, double im) {
        mean.set(column, row, re, -im);
        mean.set(row, column, re, im);
    }
}
