package org.mtt4j.filters;

import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.complex.ComplexMatrix;

/**
 * Total least squares, one equation a·x = b at a time, for errors of equal variance in a and b (Davila, "An efficient
 * recursive total least squares algorithm for FIR adaptive filtering"). It keeps the inverse of Σ [a b]ᴴ[a b] and
 * follows its leading eigenvector. Scale b first if its errors differ. Not thread-safe. Cost per equation:
 * O(unknowns²).
 */
public final class RecursiveTls {
    private static final int POWER_STEPS = 2;
    private final int unknowns;
    private final double forgetting;
    private ComplexMatrix inverse;
    private ComplexMatrix direction;
    private long equations;

    /** Weighs all equations alike. */
    public RecursiveTls(int unknowns) {
        this(unknowns, 1);
    }

    /** Each new equation multiplies the weight of the earlier ones by the forgetting factor, in (0, 1]. */
    public RecursiveTls(int unknowns, double forgetting) {
        this.unknowns = Checks.atLeast("number of unknowns", unknowns, 1);
        this.forgetting = Checks.probability("forgetting factor", forgetting);
        inverse = ComplexMatrix.identity(unknowns + 1);
        direction = new ComplexMatrix(unknowns + 1, 1);
        direction.set(unknowns, 0, 1, 0);
    }

    /** One real equation. */
    public void add(double[] coefficients, double value) {
        ZMatrixRMaj row = new ZMatrixRMaj(1, coefficients.length);
        for (int i = 0; i < coefficients.length; i++) {
            row.setReal(0, i, coefficients[i]);
        }
        add(row, new Complex_F64(value, 0));
    }

    /** One complex equation, with its coefficients in a row. */
    public void add(ZMatrixRMaj coefficients, Complex_F64 value) {
        Checks.dimension("coefficients", coefficients.getNumElements(), unknowns);
        Checks.finite("a coefficient", coefficients.data);
        ComplexMatrix row = new ComplexMatrix(1, unknowns + 1);
        for (int i = 0; i < unknowns; i++) {
            row.set(0, i, coefficients.data[2 * i], coefficients.data[2 * i + 1]);
        }
        row.set(0, unknowns, Checks.finite("the value", value.real), Checks.finite("the value", value.imaginary));
        if (row.squares() == 0) {
            return;
        }
        // The start is a ridge a millionth of the first equation's size; a ridge shifts no eigenvector.
        inverse = inverse.times((equations == 0 ? 1e6 / row.squares() : 1) / forgetting);
        ComplexMatrix gain = inverse.times(row.adjoint());
        inverse.add(-1 / (1 + row.times(gain).re[0][0]), 0, gain.times(gain.adjoint()));
        inverse = inverse.add(1, 0, inverse.adjoint()).times(0.5);
        equations++;
        for (int step = 0; step < POWER_STEPS && equations >= unknowns; step++) {
            direction = inverse.times(direction);
            direction = direction.times(1 / Math.sqrt(direction.squares()));
        }
    }

    /** The unknowns, as a column; zero until there are as many equations. */
    public ZMatrixRMaj estimate() {
        ComplexMatrix solution = direction.block(0, unknowns, 0, 1);
        for (int i = 0; i < unknowns; i++) {
            solution.scaleRow(i, direction.get(unknowns, 0).reciprocal().negate());
        }
        return solution.toEjml();
    }
}
