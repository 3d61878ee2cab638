package org.mtt4j.doa.internal;

import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.HermitianEigen;

/** The Hermitian matrices C whose forms aᴴ C a are, or are the inverse of, the spatial spectra. */
public final class Forms {

    /** Keeps the inverse of a form finite where rounding takes it to zero, relative to its trace. */
    public static final double FLOOR = 1e-15;

    private Forms() {}

    /** I − Eₛ Eₛᴴ, from the signal eigenvectors. */
    public static ComplexMatrix noiseProjector(ComplexMatrix signal) {
        return signal.gram().times(-1).addToDiagonal(1);
    }

    /** R⁻¹, with eigenvalues under 1e-12 of the largest raised to that. */
    public static ComplexMatrix inverse(HermitianEigen eigen) {
        double[] values = eigen.values();
        ComplexMatrix scaled = eigen.vectors(0, values.length);
        for (int k = 0; k < values.length; k++) {
            double factor = 1 / Math.sqrt(values[0] > 0 ? Math.max(values[k], 1e-12 * values[0]) : 1);
            for (int i = 0; i < values.length; i++) {
                scaled.set(i, k, factor * scaled.re[i][k], factor * scaled.im[i][k]);
            }
        }
        return scaled.gram();
    }

    /** Replaces each value of a form by its inverse. */
    public static void invert(double[] values, double trace) {
        double floor = FLOOR * trace;
        for (int i = 0; i < values.length; i++) {
            values[i] = 1 / (Math.abs(values[i]) + floor);
        }
    }

    public static double invert(double value, double trace) {
        return 1 / (Math.abs(value) + FLOOR * trace);
    }

    /** Adds a multiple of each value's inverse to the sums. */
    public static void addInverses(double[] sums, double factor, double[] values, double trace) {
        double floor = FLOOR * trace;
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor / (Math.abs(values[i]) + floor);
        }
    }
}
