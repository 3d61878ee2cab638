package org.mtt4j.core.array;

import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Matrices;

/**
 * The stereographic map of the sky: a direction lies toward its bearing, at the tangent of half its angle from the
 * zenith. The horizon is the unit circle.
 */
final class Stereographic {
    private Stereographic() {}

    static double[] point(Direction direction) {
        double radius = Math.tan((Math.PI / 2 - direction.elevation()) / 2);
        return new double[] {radius * Math.sin(direction.bearing()), radius * Math.cos(direction.bearing())};
    }

    private static double[] angles(double x, double y) {
        return new double[] {Math.atan2(x, y), Math.PI / 2 - 2 * Math.atan(Math.hypot(x, y))};
    }

    /** With its id, its attributes and its extra noise. */
    static Detection inAngles(Detection seen) {
        Detection plain = Detection.of(angles(seen.value(0), seen.value(1)))
                .withId(seen.id())
                .withAttributes(seen.attributes());
        return seen.extraNoise()
                .map(noise -> plain.withExtraNoise(
                        inAngles(Gaussian.adopt(seen.values(), noise.data)).covariance()))
                .orElse(plain);
    }

    /**
     * A state of x and y and then their rates. The bearing's slope is infinite at the zenith, so it is taken no nearer
     * than the error.
     */
    static Gaussian inAngles(Gaussian state) {
        int size = state.dimension();
        double[] angles = angles(state.mean(0), state.mean(1));
        double radius = Math.hypot(state.mean(0), state.mean(1));
        double across = Math.max(radius, Math.hypot(state.sigma(0), state.sigma(1))) + Double.MIN_NORMAL;
        double down = 2 / (1 + radius * radius);
        double sin = Math.sin(angles[0]);
        double cos = Math.cos(angles[0]);
        double[] slopes = CommonOps_DDRM.identity(size).data;
        for (int at = 0; at + 1 < size; at += 2) {
            System.arraycopy(new double[] {cos / across, -sin / across}, 0, slopes, at * size + at, 2);
            System.arraycopy(new double[] {-sin * down, -cos * down}, 0, slopes, (at + 1) * size + at, 2);
        }
        double[] mean = Matrices.multiply(slopes, state.mean(), size, size, 1);
        System.arraycopy(angles, 0, mean, 0, 2);
        return Gaussian.adopt(mean, Matrices.sandwich(slopes, state.covariance().data, size, size))
                .withAttributes(state.attributes());
    }
}
