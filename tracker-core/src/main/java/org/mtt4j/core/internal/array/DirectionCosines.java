package org.mtt4j.core.internal.array;

import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Matrices;

/** From the x and y of a unit vector above the horizon to its bearing and elevation. */
public final class DirectionCosines {
    private DirectionCosines() {}

    private static double[] angles(double x, double y) {
        return new double[] {Math.atan2(x, y), Math.acos(Math.min(1, Math.hypot(x, y)))};
    }

    /** With its id and its attributes. */
    public static Detection inAngles(Detection seen) {
        return Detection.of(angles(seen.value(0), seen.value(1)))
                .withId(seen.id())
                .withAttributes(seen.attributes());
    }

    /** A state of x and y and then their rates. The slopes are infinite at the zenith and the horizon, so they are taken no nearer than the error. */
    public static Gaussian inAngles(Gaussian state) {
        int size = state.dimension();
        double[] angles = angles(state.mean(0), state.mean(1));
        double error = Math.hypot(state.sigma(0), state.sigma(1)) + Math.ulp(1.0);
        double across = Math.max(error, Math.cos(angles[1]));
        double up = Math.max(Math.sqrt(error), Math.sin(angles[1]));
        double sin = Math.sin(angles[0]);
        double cos = Math.cos(angles[0]);
        double[] slopes = CommonOps_DDRM.identity(size).data;
        for (int at = 0; at + 1 < size; at += 2) {
            System.arraycopy(new double[] {cos / across, -sin / across}, 0, slopes, at * size + at, 2);
            System.arraycopy(new double[] {-sin / up, -cos / up}, 0, slopes, (at + 1) * size + at, 2);
        }
        double[] mean = Matrices.multiply(slopes, state.mean(), size, size, 1);
        System.arraycopy(angles, 0, mean, 0, 2);
        return Gaussian.adopt(mean, Matrices.sandwich(slopes, state.covariance().data, size, size))
                .withAttributes(state.attributes());
    }
}
