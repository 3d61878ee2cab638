package org.mtt4j.core.internal.complex;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.ZMatrixRMaj;
import org.mtt4j.core.internal.Checks;

/**
 * A dense complex matrix with one array per row and part. Entries may be changed in place; operations return
 * new matrices unless they say otherwise.
 */
public final class ComplexMatrix {
    public final int rows;
    public final int columns;
    public final double[][] re;
    public final double[][] im;

    public ComplexMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        re = new double[rows][];
        im = new double[rows][];
        // Row by row: the JVM's two-dimensional allocation is several times slower.
        for (int i = 0; i < rows; i++) {
            re[i] = new double[columns];
            im[i] = new double[columns];
        }
    }

    /** Shares the arrays. */
    public ComplexMatrix(double[][] re, double[][] im) {
        this.rows = re.length;
        this.columns = rows == 0 ? 0 : re[0].length;
        this.re = re;
        this.im = im;
    }

    public static ComplexMatrix identity(int order) {
        return new ComplexMatrix(order, order).addToDiagonal(1);
    }

    public static ComplexMatrix of(ZMatrixRMaj matrix) {
        ComplexMatrix result = new ComplexMatrix(matrix.numRows, matrix.numCols);
        for (int i = 0; i < result.rows; i++) {
            for (int j = 0; j < result.columns; j++) {
                result.set(
                        i,
                        j,
                        Checks.finite("a matrix entry", matrix.getReal(i, j)),
                        Checks.finite("a matrix entry", matrix.getImag(i, j)));
            }
        }
        return result;
    }

    public ZMatrixRMaj toEjml() {
        ZMatrixRMaj result = new ZMatrixRMaj(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result.set(i, j, re[i][j], im[i][j]);
            }
        }
        return result;
    }

    public Complex get(int row, int column) {
        return new Complex(re[row][column], im[row][column]);
    }

    public void set(int row, int column, Complex value) {
        set(row, column, value.getReal(), value.getImaginary());
    }

    public void set(int row, int column, double real, double imaginary) {
        re[row][column] = real;
        im[row][column] = imaginary;
    }

    public ComplexMatrix copy() {
        return block(0, rows, 0, columns);
    }

    /** The rows and columns from the first index up to the second. */
    public ComplexMatrix block(int top, int bottom, int left, int right) {
        double[][] real = new double[bottom - top][];
        double[][] imaginary = new double[bottom - top][];
        for (int i = top; i < bottom; i++) {
            real[i - top] = Arrays.copyOfRange(re[i], left, right);
            imaginary[i - top] = Arrays.copyOfRange(im[i], left, right);
        }
        return new ComplexMatrix(real, imaginary);
    }

    public ComplexMatrix selectRows(int... indices) {
        ComplexMatrix result = new ComplexMatrix(indices.length, columns);
        for (int i = 0; i < indices.length; i++) {
            result.re[i] = re[indices[i]].clone();
            result.im[i] = im[indices[i]].clone();
        }
        return result;
    }

    public ComplexMatrix selectColumns(int... indices) {
        return adjoint().selectRows(indices).adjoint();
    }

    /** Copies another matrix into this one, in place. */
    public void insert(int top, int left, ComplexMatrix part) {
        for (int i = 0; i < part.rows; i++) {
            System.arraycopy(part.re[i], 0, re[top + i], left, part.columns);
            System.arraycopy(part.im[i], 0, im[top + i], left, part.columns);
        }
    }

    /** J A: the rows in reverse order. */
    public ComplexMatrix flipped() {
        return selectRows(IntStream.range(0, rows).map(i -> rows - 1 - i).toArray());
    }

    public ComplexMatrix conjugate() {
        ComplexMatrix result = copy();
        for (double[] row : result.im) {
            for (int j = 0; j < columns; j++) {
                row[j] = -row[j];
            }
        }
        return result;
    }

    /** The conjugate transpose. */
    public ComplexMatrix adjoint() {
        ComplexMatrix result = new ComplexMatrix(/* rows= */ columns, /* columns= */ rows);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result.set(j, i, re[i][j], -im[i][j]);
            }
        }
        return result;
    }

    public ComplexMatrix times(ComplexMatrix other) {
        Checks.dimension("the right factor's columns", other.rows, columns);
        ComplexMatrix result = new ComplexMatrix(rows, other.columns);
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < columns; k++) {
                Vectors.addComplex(
                        result.re[i], result.im[i], re[i][k], im[i][k], other.re[k], other.im[k], other.columns);
            }
        }
        return result;
    }

    public ComplexMatrix times(double factor) {
        ComplexMatrix result = new ComplexMatrix(rows, columns);
        for (int i = 0; i < rows; i++) {
            double[] real = re[i];
            double[] imaginary = im[i];
            double[] toReal = result.re[i];
            double[] toImaginary = result.im[i];
            for (int j = 0; j < columns; j++) {
                toReal[j] = factor * real[j];
                toImaginary[j] = factor * imaginary[j];
            }
        }
        return result;
    }

    /** Adds a multiple of another matrix, in place. */
    public ComplexMatrix add(double factorRe, double factorIm, ComplexMatrix other) {
        for (int i = 0; i < rows; i++) {
            Vectors.addComplex(re[i], im[i], factorRe, factorIm, other.re[i], other.im[i], columns);
        }
        return this;
    }

    /** In place. */
    public ComplexMatrix addToDiagonal(double value) {
        for (int i = 0; i < rows; i++) {
            re[i][i] += value;
        }
        return this;
    }

    /** A Aᴴ. */
    public ComplexMatrix gram() {
        ComplexMatrix result = new ComplexMatrix(rows, rows);
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k <= i; k += 2) {
                gramPair(result, i, k, Math.min(i, k + 1));
            }
        }
        return result;
    }

    /** Two entries at once, which share the loads of row i and keep four sums in flight. */
    private void gramPair(ComplexMatrix result, int i, int k, int l) {
        double[] aRe = re[i];
        double[] aIm = im[i];
        double[] bRe = re[k];
        double[] bIm = im[k];
        double[] cRe = re[l];
        double[] cIm = im[l];
        double firstRe = 0;
        double firstIm = 0;
        double secondRe = 0;
        double secondIm = 0;
        for (int n = 0; n < columns; n++) {
            double x = aRe[n];
            double y = aIm[n];
            firstRe += x * bRe[n] + y * bIm[n];
            firstIm += y * bRe[n] - x * bIm[n];
            secondRe += x * cRe[n] + y * cIm[n];
            secondIm += y * cRe[n] - x * cIm[n];
        }
        result.set(k, i, firstRe, -firstIm);
        result.set(i, k, firstRe, firstIm);
        result.set(l, i, secondRe, -secondIm);
        result.set(i, l, secondRe, secondIm);
    }

    public double trace() {
        double sum = 0;
        for (int i = 0; i < rows; i++) {
            sum += re[i][i];
        }
        return sum;
    }

    /** The squared Frobenius norm. */
    public double squares() {
        double sum = 0;
        for (int i = 0; i < rows; i++) {
            sum += Vectors.squares(re[i], im[i], columns);
        }
        return sum;
    }

    /** A power of two that brings the largest entry near 1; scaling by it is exact. */
    public double balancingFactor() {
        double largest = 0;
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                double size = Math.abs(re[i][j]) + Math.abs(im[i][j]);
                largest = size > largest ? size : largest;
            }
        }
        return largest == 0 ? 1 : Math.scalb(1.0, -Math.max(-1000, Math.min(1000, Math.getExponent(largest))));
    }

    /**
     * X with A X = B, by elimination with row pivoting. A pivot lost to rounding is raised to that level, so the
     * result is always finite.
     */
    public ComplexMatrix solve(ComplexMatrix right) {
        double balance = balancingFactor();
        ComplexMatrix a = times(balance);
        ComplexMatrix x = right.times(balance);
        for (int k = 0; k < rows; k++) {
            int pivot = k;
            for (int i = k + 1; i < rows; i++) {
                if (Math.abs(a.re[i][k]) + Math.abs(a.im[i][k]) > Math.abs(a.re[pivot][k]) + Math.abs(a.im[pivot][k])) {
                    pivot = i;
                }
            }
            a.swapRows(k, pivot);
            x.swapRows(k, pivot);
            Complex inverse = Math.abs(a.re[k][k]) + Math.abs(a.im[k][k]) < 1e-17
                    ? new Complex(1e17)
                    : a.get(k, k).reciprocal();
            a.scaleRow(k, inverse);
            x.scaleRow(k, inverse);
            for (int i = 0; i < rows; i++) {
                if (i != k) {
                    double fRe = -a.re[i][k];
                    double fIm = -a.im[i][k];
                    Vectors.addComplex(a.re[i], a.im[i], fRe, fIm, a.re[k], a.im[k], columns);
                    Vectors.addComplex(x.re[i], x.im[i], fRe, fIm, x.re[k], x.im[k], x.columns);
                }
            }
        }
        return x;
    }

    /**
     * The least-squares X of A X = B, by the normal equations: meant for the well-conditioned bases of
     * subspaces.
     */
    public ComplexMatrix leastSquares(ComplexMatrix right) {
        ComplexMatrix adjoint = adjoint();
        return adjoint.gram().solve(adjoint.times(right));
    }

    /** In place. */
    public void scaleRow(int row, Complex factor) {
        for (int j = 0; j < columns; j++) {
            set(
                    row,
                    j,
                    re[row][j] * factor.getReal() - im[row][j] * factor.getImaginary(),
                    re[row][j] * factor.getImaginary() + im[row][j] * factor.getReal());
        }
    }

    private void swapRows(int first, int second) {
        double[] real = re[first];
        double[] imaginary = im[first];
        re[first] = re[second];
        im[first] = im[second];
        re[second] = real;
        im[second] = imaginary;
    }

    /** The Kronecker product. */
    public ComplexMatrix kronecker(ComplexMatrix other) {
        ComplexMatrix result = new ComplexMatrix(rows * other.rows, columns * other.columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result.insert(
                        i * other.rows,
                        j * other.columns,
                        new ComplexMatrix(other.rows, other.columns).add(re[i][j], im[i][j], other));
            }
        }
        return result;
    }
}
