package org.mtt4j.doa.subspace;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.Complex_F64;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.complex.Polynomials;

/**
 * Whether all roots of a polynomial lie on the unit circle, by Cohn's theorem: exactly when it is
 * self-inversive and no root of its derivative lies outside. Cost: O(n²).
 */
public final class UnitCircle {
    private UnitCircle() {}

    /**
     * Takes ascending coefficients and a relative tolerance. A root repeated m times needs about the (m − 1)-th
     * root of the rounding error.
     */
    public static boolean holdsAllRoots(List<Complex_F64> coefficients, double tolerance) {
        Checks.nonNegative("tolerance", tolerance);
        List<Complex> c = coefficients.stream()
                .map(value -> new Complex(
                        Checks.finite("coefficient", value.real), Checks.finite("coefficient", value.imaginary)))
                .toList();
        int degree = Checks.atLeast("degree", c.size() - 1, 1);
        if (c.get(degree).abs() == 0) {
            throw new IllegalArgumentException("the leading coefficient must not be zero");
        }
        double largest = c.stream().mapToDouble(Complex::abs).max().orElseThrow();
        Complex phase = c.get(0).divide(c.get(degree).conjugate());
        if (IntStream.rangeClosed(0, degree)
                .anyMatch(k -> c.get(k)
                                .subtract(phase.multiply(c.get(degree - k).conjugate()))
                                .abs()
                        > tolerance * largest)) {
            return false;
        }
        return Polynomials.roots(
                        IntStream.rangeClosed(1, degree)
                                .mapToDouble(k -> k * c.get(k).getReal())
                                .toArray(),
                        IntStream.rangeClosed(1, degree)
                                .mapToDouble(k -> k * c.get(k).getImaginary())
                                .toArray())
                .stream()
                .allMatch(root -> root.abs() <= 1 + tolerance);
    }
}
