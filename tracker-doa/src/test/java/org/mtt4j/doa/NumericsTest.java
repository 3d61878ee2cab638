package org.mtt4j.doa;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexEigen;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.ComplexSvd;
import org.mtt4j.core.internal.complex.HermitianEigen;
import org.mtt4j.core.internal.complex.Polynomials;
import org.mtt4j.core.metrics.Gospa;
import org.mtt4j.testing.Close;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.GenericStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.scalar.ComplexNumber;

/** The complex kernels against ojAlgo and against their definitions. */
class NumericsTest {
    private final Random random = new Random(1);

    private ComplexMatrix random(int rows, int columns) {
        return Samples.noise(rows, columns, 1, random);
    }

    private static ComplexMatrix diagonal(List<Complex> values) {
        ComplexMatrix diagonal = new ComplexMatrix(values.size(), values.size());
        for (int i = 0; i < values.size(); i++) {
            diagonal.set(i, i, values.get(i));
        }
        return diagonal;
    }

    private static ComplexMatrix diagonal(double... values) {
        return diagonal(Arrays.stream(values).mapToObj(Complex::new).toList());
    }

    private static void assertSame(ComplexMatrix actual, ComplexMatrix expected, double tolerance) {
        assertThat(Math.sqrt(actual.copy().add(-1, 0, expected).squares())).isLessThan(tolerance);
    }

    private static void assertSameSet(List<Complex> actual, List<Complex> expected, double tolerance) {
        assertThat(actual).hasSameSizeAs(expected);
        assertThat(Gospa.between(actual, expected, 1, 1, (a, b) -> a.subtract(b).abs())
                        .distance())
                .isLessThan(tolerance);
    }

    /** [Re −Im; Im Re], whose eigenvalues are those of the matrix and their conjugates. */
    private static R064Store embedded(ComplexMatrix a) {
        R064Store real = R064Store.FACTORY.make(2 * a.rows, 2 * a.columns);
        for (int i = 0; i < a.rows; i++) {
            for (int j = 0; j < a.columns; j++) {
                real.set(i, j, a.re[i][j]);
                real.set(i + a.rows, j + a.columns, a.re[i][j]);
                real.set(i + a.rows, j, a.im[i][j]);
                real.set(i, j + a.columns, -a.im[i][j]);
            }
        }
        return real;
    }

    private static List<Complex> oracleEigenvalues(ComplexMatrix a, boolean hermitian) {
        Eigenvalue<Double> oracle = Eigenvalue.R064.make(hermitian);
        oracle.decompose(embedded(a));
        return oracle.getEigenvalues().stream()
                .map(value -> new Complex(value.getReal(), value.getImaginary()))
                .toList();
    }

    private static List<Complex> withConjugates(List<Complex> values) {
        return values.stream()
                .flatMap(value -> Stream.of(value, value.conjugate()))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 8, 17, 40})
    void hermitianEigenpairsAreRightAlsoWhenRepeated(int n) {
        ComplexMatrix unitary = new ComplexSvd(random(n, n)).u();
        for (ComplexMatrix a : List.of(
                random(n, 2 * n).gram(),
                random(n, 1).gram(),
                new ComplexMatrix(n, n),
                diagonal(random.doubles(n).toArray()),
                unitary.times(diagonal(random.ints(n, -1, 2).asDoubleStream().toArray()))
                        .times(unitary.adjoint()))) {
            HermitianEigen eigen = new HermitianEigen(a);
            ComplexMatrix vectors = eigen.vectors(0, n);
            assertSameSet(
                    withConjugates(
                            Arrays.stream(eigen.values()).mapToObj(Complex::new).toList()),
                    oracleEigenvalues(a, true),
                    1e-10);
            assertSame(vectors.gram(), ComplexMatrix.identity(n), 1e-13);
            assertSame(a.times(vectors), vectors.times(diagonal(eigen.values())), 1e-11);
            Close.assertClose(
                    new HermitianEigen(a.times(0x1p-900)).values(),
                    Arrays.stream(eigen.values()).map(value -> value * 0x1p-900).toArray(),
                    1e-300,
                    1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 6, 15})
    void singularValuesAreRightAlsoAtLowRank(int n) {
        for (ComplexMatrix a : List.of(random(n + 3, n), random(n, 1).times(random(1, n)), ComplexMatrix.identity(n))) {
            ComplexSvd svd = new ComplexSvd(a);
            GenericStore<ComplexNumber> copy = GenericStore.C128.make(a.rows, n);
            for (int i = 0; i < a.rows; i++) {
                for (int j = 0; j < n; j++) {
                    copy.set(i, j, ComplexNumber.of(a.re[i][j], a.im[i][j]));
                }
            }
            SingularValue<ComplexNumber> oracle = SingularValue.C128.make(copy);
            oracle.decompose(copy);
            Close.assertClose(svd.values(), oracle.getSingularValues().toRawCopy1D(), 1e-12, 0);
            assertSame(svd.u().times(diagonal(svd.values())).times(svd.v().adjoint()), a, 1e-12);
            assertSame(svd.u().adjoint().gram(), ComplexMatrix.identity(n), 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 20})
    void generalEigenpairsAreRightAlsoWhenRepeated(int n) {
        ComplexMatrix basis = random(n, n);
        ComplexMatrix cycle = ComplexMatrix.identity(n)
                .selectRows(IntStream.range(0, n).map(i -> (i + 1) % n).toArray());
        for (ComplexMatrix a : List.of(
                random(n, n),
                cycle,
                basis.solve(diagonal(random.ints(n, 1, 3).asDoubleStream().toArray())
                        .times(basis)))) {
            ComplexEigen eigen = new ComplexEigen(a);
            assertSameSet(withConjugates(eigen.values()), oracleEigenvalues(a, false), 1e-8);
            assertSame(a.times(eigen.vectors()), eigen.vectors().times(diagonal(eigen.values())), 1e-9);
            assertThat(new ComplexSvd(eigen.vectors()).values()[n - 1]).isGreaterThan(1e-5);
        }
    }

    private static List<Complex> roots(List<Complex> coefficients) {
        return Polynomials.roots(
                coefficients.stream().mapToDouble(Complex::getReal).toArray(),
                coefficients.stream().mapToDouble(Complex::getImaginary).toArray());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9, 60})
    void rootsAreTheEigenvaluesOfTheCompanionMatrix(int degree) {
        for (int trial = 0; trial < 5; trial++) {
            ComplexMatrix last = random(1, degree);
            ComplexMatrix companion = new ComplexMatrix(degree, degree);
            companion.insert(0, 1, ComplexMatrix.identity(degree).block(0, degree - 1, 0, degree - 1));
            companion.insert(degree - 1, 0, last);
            assertSameSet(
                    withConjugates(roots(IntStream.rangeClosed(0, degree)
                            .mapToObj(k ->
                                    k == degree ? Complex.ONE : last.get(0, k).negate())
                            .toList())),
                    oracleEigenvalues(companion, false),
                    1e-9);
        }
    }

    @Test
    void repeatedZeroAndFarRootsAreFound() {
        List<Complex> expected =
                List.of(Complex.I, Complex.I, Complex.ZERO, new Complex(1e6), new Complex(1e-6, 1e-6), new Complex(-2));
        assertSameSet(roots(Polynomials.withRoots(expected)), expected, 1e-6);
    }
}
