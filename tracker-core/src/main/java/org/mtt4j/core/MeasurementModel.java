package org.mtt4j.core;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;

/** What a sensor measures of a state: z = h(x) + Gaussian noise. Implementations must be immutable. */
public interface MeasurementModel {

    /** The number of coordinates in the position of the states that this model reads. */
    int axes();

    /** The number of values in a measurement. */
    int dimension();

    /** The measurement without noise, as a new array. */
    double[] measure(double[] state);

    /** The covariance of the noise. */
    DMatrixRMaj noise();

    /** The derivative of {@link #measure} by the state; numerical unless overridden. */
    default DMatrixRMaj jacobian(double[] state) {
        return Matrices.jacobian(this::measure, state, dimension(), this::isAngle);
    }

    /** Whether {@link #measure} is the product of the Jacobian and the state. */
    default boolean isLinear() {
        return false;
    }

    /** Whether this value is an angle in radians, which wraps. */
    default boolean isAngle(int index) {
        return false;
    }

    /** The difference of two values at this index, the short way round for an angle. */
    default double residual(int index, double measured, double expected) {
        return isAngle(index) ? Angles.wrap(measured - expected) : measured - expected;
    }

    /**
     * The position that one measurement points to, given the covariance of its noise. Empty if one measurement
     * does not fix a position; a {@link TrackInitiator} then starts tracks from several.
     */
    default Optional<Gaussian> locate(double[] measurement, DMatrixRMaj noise) {
        return Optional.empty();
    }

    /**
     * For {@link #locate}: a position that a measurement points to, with the covariance that this noise gives it to
     * first order.
     *
     * @throws IllegalArgumentException if the measured values do not fix every coordinate there
     */
    default Gaussian placeNear(double[] position, DMatrixRMaj noise) {
        int m = dimension();
        int axes = axes();
        Checks.dimension("position", position.length, axes);
        double[] slopes = Matrices.transpose(
                CommonOps_DDRM.extract(jacobian(Arrays.copyOf(position, 2 * axes)), 0, m, 0, axes).data, m, axes);
        double[] information = Matrices.cholesky(
                Matrices.multiplyTransposed(
                        Matrices.divide(slopes, Matrices.cholesky(noise.data, m), m), slopes, axes, m, axes),
                axes);
        if (!Double.isFinite(Matrices.logPeak(information, axes))) {
            throw new IllegalArgumentException(
                    "the measured values do not fix a position at " + Arrays.toString(position));
        }
        double[] covariance = Matrices.divide(CommonOps_DDRM.identity(axes).data, information, axes);
        Matrices.symmetrise(covariance, axes);
        return Gaussian.adopt(Checks.finite("position", position), covariance);
    }

    /**
     * Where the sensor stands, or each of its sources and receivers. The search for a position that several detections
     * fix together starts around these. Default: none, so that it starts around the origin.
     */
    default List<double[]> sensorPositions() {
        return List.of();
    }

    /** The same model with another noise covariance. */
    default MeasurementModel withNoise(DMatrixRMaj covariance) {
        return new OtherNoise(this, covariance);
    }
}
