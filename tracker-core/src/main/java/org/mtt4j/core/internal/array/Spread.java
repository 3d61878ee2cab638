package org.mtt4j.core.internal.array;

import java.util.Arrays;
import java.util.List;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.HermitianEigen;

/**
 * The covariance of an extended source on a line array: R(θ) = P D B Dᴴ, with the steering vector on the diagonal of D.
 */
public final class Spread {
    private Spread() {}

    /**
     * U with U Uᵀ = B, leading eigenvector first, for a source whose sine of bearing scatters by this much. B is nearly
     * singular, so U has few columns.
     */
    public static ComplexMatrix shape(SensorArray line, double wavelength, double spread) {
        if (!line.isLine() || !line.isLevel()) {
            throw new IllegalArgumentException("the methods for extended sources need a level line array");
        }
        int size = line.size();
        ComplexMatrix b = new ComplexMatrix(size, size);
        double perMetre =
                Angles.TURN * Checks.nonNegative("spread", spread) / Checks.positive("wavelength", wavelength);
        for (int m = 0; m < size; m++) {
            for (int n = 0; n < size; n++) {
                b.re[m][n] = Math.exp(-0.5 * Math.pow(perMetre * (line.along(m) - line.along(n)), 2));
            }
        }
        HermitianEigen eigen = new HermitianEigen(b);
        double[] values = eigen.values();
        int rank = (int)
                Arrays.stream(values).filter(value -> value > 1e-6 * values[0]).count();
        ComplexMatrix shape = eigen.vectors(0, rank);
        for (int m = 0; m < size; m++) {
            for (int a = 0; a < rank; a++) {
                shape.re[m][a] *= Math.sqrt(values[a]);
                shape.im[m][a] *= Math.sqrt(values[a]);
            }
        }
        return shape;
    }

    /** D U: the source is this matrix times a white vector. */
    public static ComplexMatrix steered(ComplexMatrix shape, SensorArray line, double wavelength, double bearing) {
        ComplexMatrix steering = Samples.steering(line, wavelength, List.of(Direction.ofBearing(bearing)));
        ComplexMatrix result = shape.copy();
        for (int m = 0; m < result.rows; m++) {
            result.scaleRow(m, steering.get(m, 0));
        }
        return result;
    }
}
