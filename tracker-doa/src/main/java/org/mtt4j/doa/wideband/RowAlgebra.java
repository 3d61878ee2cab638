package org.mtt4j.doa.wideband;

import java.util.Arrays;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.Vectors;

/** Algebra whose loops run along the rows of matrices. A vector is a matrix of one row. */
final class RowAlgebra {
    private RowAlgebra() {}

    /** The steering vector for the sensors' leads in metres and a wavenumber in radians per metre. */
    static ComplexMatrix steering(double[] leads, double wavenumber) {
        ComplexMatrix vector = new ComplexMatrix(1, leads.length);
        for (int i = 0; i < leads.length; i++) {
            vector.set(0, i, Math.cos(wavenumber * leads[i]), Math.sin(wavenumber * leads[i]));
        }
        return vector;
    }

    /** H x for a Hermitian H. */
    static ComplexMatrix applied(ComplexMatrix hermitian, ComplexMatrix x) {
        ComplexMatrix result = new ComplexMatrix(1, x.columns);
        for (int k = 0; k < x.columns; k++) {
            Vectors.addComplex(
                    result.re[0], result.im[0], x.re[0][k], -x.im[0][k], hermitian.re[k], hermitian.im[k], x.columns);
        }
        Vectors.scale(result.im[0], -1);
        return result;
    }

    /** The real part of xᴴ y, or of tr(Aᴴ B). */
    static double innerProduct(ComplexMatrix one, ComplexMatrix other) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < one.rows; i++) {
            for (int k = 0; k < one.columns; k++) {
                real += one.re[i][k] * other.re[i][k];
                imaginary += one.im[i][k] * other.im[i][k];
            }
        }
        return real + imaginary;
    }

    /** |xᴴ y|². */
    static double squaredProduct(ComplexMatrix x, ComplexMatrix y) {
        double real = innerProduct(x, y);
        double imaginary = SlownessSpace.dot(x.re[0], y.im[0]) - SlownessSpace.dot(x.im[0], y.re[0]);
        return real * real + imaginary * imaginary;
    }

    /** xᴴ H x for a Hermitian H. */
    static double form(ComplexMatrix hermitian, ComplexMatrix x) {
        return innerProduct(x, applied(hermitian, x));
    }

    /** Adds a multiple of x yᴴ to a matrix, in place. */
    static void addOuter(ComplexMatrix matrix, double factor, ComplexMatrix x, ComplexMatrix y) {
        ComplexMatrix row = y.conjugate();
        for (int i = 0; i < matrix.rows; i++) {
            Vectors.addComplex(
                    matrix.re[i],
                    matrix.im[i],
                    factor * x.re[0][i],
                    factor * x.im[0][i],
                    row.re[0],
                    row.im[0],
                    matrix.columns);
        }
    }

    /**
     * Inverts a positive definite matrix in place, by Gauss and Jordan's elimination, which needs no pivoting there.
     */
    static ComplexMatrix inverted(ComplexMatrix matrix) {
        for (int k = 0; k < matrix.rows; k++) {
            double scale = 1 / matrix.re[k][k];
            matrix.set(k, k, 1, 0);
            Vectors.scale(matrix.re[k], scale);
            Vectors.scale(matrix.im[k], scale);
            for (int i = 0; i < matrix.rows; i++) {
                if (i != k) {
                    double re = matrix.re[i][k];
                    double im = matrix.im[i][k];
                    matrix.set(i, k, 0, 0);
                    Vectors.addComplex(
                            matrix.re[i], matrix.im[i], -re, -im, matrix.re[k], matrix.im[k], matrix.columns);
                }
            }
        }
        return matrix;
    }

    /** A B, where A is real. */
    static ComplexMatrix realTimes(ComplexMatrix real, ComplexMatrix other) {
        ComplexMatrix product = new ComplexMatrix(real.rows, other.columns);
        int even = real.columns & ~1;
        double[][] re = Arrays.copyOf(other.re, even);
        double[][] im = Arrays.copyOf(other.im, even);
        for (int i = 0; i < real.rows; i++) {
            Vectors.addRows(product.re[i], real.re[i], re);
            Vectors.addRows(product.im[i], real.re[i], im);
            if (even < real.columns) {
                Vectors.addComplex(
                        product.re[i],
                        product.im[i],
                        real.re[i][even],
                        0,
                        other.re[even],
                        other.im[even],
                        other.columns);
            }
        }
        return product;
    }

    /** The part of x in the space of some orthonormal rows. */
    static ComplexMatrix projected(ComplexMatrix x, ComplexMatrix rows) {
        ComplexMatrix part = new ComplexMatrix(1, x.columns);
        for (int k = 0; k < rows.rows; k++) {
            double re = SlownessSpace.dot(rows.re[k], x.re[0]) + SlownessSpace.dot(rows.im[k], x.im[0]);
            double im = SlownessSpace.dot(rows.re[k], x.im[0]) - SlownessSpace.dot(rows.im[k], x.re[0]);
            Vectors.addComplex(part.re[0], part.im[0], re, im, rows.re[k], rows.im[k], x.columns);
        }
        return part;
    }
}
