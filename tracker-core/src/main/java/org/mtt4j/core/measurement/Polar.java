package org.mtt4j.core.measurement;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;

/**
 * Range, bearing, elevation and range rate as seen from a sensor, in any selection. The values of a
 * detection come in the order of the calls: {@code Polar.from(0, 0).range(5).bearing(0.01)} measures [range,
 * bearing]. Immutable.
 *
 * <p>Range is the slant range in metres. Bearing runs from +y toward +x and elevation up from the xy plane,
 * in radians. Range rate is in m/s, positive when the target recedes.
 *
 * <pre>{@code
 * Polar radar = Polar.from(0, 0).range(10).bearing(0.005).rangeRate(0.5);
 * Detection plot = Detection.of(1200, 0.3, -14); // in the order of the calls
 * }</pre>
 */
public final class Polar implements MeasurementModel {

    private final double[] position;
    private final double[] velocity;
    private final double[] sigmas;
    private final List<Quantity> quantities;
    private final double assumedRange;

    private Polar(
            double[] position, double[] velocity, List<Quantity> quantities, double[] sigmas, double assumedRange) {
        this.position = position;
        this.velocity = velocity;
        this.quantities = quantities;
        this.sigmas = sigmas;
        this.assumedRange = assumedRange;
    }

    /** A sensor at rest at (x, y) or (x, y, z) that measures nothing yet. */
    public static Polar from(double... position) {
        Checks.between("number of sensor coordinates", position.length, 2, 3);
        return new Polar(
                Checks.finite("sensor position", position), new double[position.length], List.of(), new double[0], 0);
    }

    /** The same measurements from another place. */
    public Polar at(double... newPosition) {
        Checks.dimension("sensor position", newPosition.length, axes());
        return new Polar(Checks.finite("sensor position", newPosition), velocity, quantities, sigmas, assumedRange);
    }

    /** With the sensor's own velocity in m/s, on which the range rate depends. */
    public Polar movingAt(double... newVelocity) {
        Checks.dimension("sensor velocity", newVelocity.length, axes());
        return new Polar(position, Checks.finite("sensor velocity", newVelocity), quantities, sigmas, assumedRange);
    }

    /** Lets a sensor without range start tracks: at this range, give or take half of it. */
    public Polar assumingRange(double range) {
        return new Polar(position, velocity, quantities, sigmas, Checks.positive("assumed range", range));
    }

    /** Also measures the range, with this standard deviation in metres. */
    public Polar range(double sigma) {
        return with(Quantity.RANGE, sigma);
    }

    /** Also measures the bearing, from +y toward +x, with this standard deviation in radians. */
    public Polar bearing(double sigma) {
        return with(Quantity.BEARING, sigma);
    }

    /** Needs a sensor with three coordinates. */
    public Polar elevation(double sigma) {
        Checks.dimension("the position of a sensor that measures elevation", axes(), 3);
        return with(Quantity.ELEVATION, sigma);
    }

    /** Also measures the range rate, positive away from the sensor, with this standard deviation in m/s. */
    public Polar rangeRate(double sigma) {
        return with(Quantity.RANGE_RATE, sigma);
    }

    private Polar with(Quantity quantity, double sigma) {
        if (quantities.contains(quantity)) {
            throw new IllegalArgumentException(
                    "this model already measures " + quantity.name().toLowerCase(Locale.ROOT));
        }
        double[] more = Arrays.copyOf(sigmas, sigmas.length + 1);
        more[sigmas.length] = Checks.nonNegative("measurement noise", sigma);
        return new Polar(
                position,
                velocity,
                Stream.concat(quantities.stream(), Stream.of(quantity)).toList(),
                more,
                assumedRange);
    }

    @Override
    public int axes() {
        return position.length;
    }

    @Override
    public int dimension() {
        return sigmas.length;
    }

    @Override
    public DMatrixRMaj noise() {
        return Matrices.variances("measurement noise", sigmas);
    }

    @Override
    public boolean isAngle(int index) {
        return quantities.get(index) == Quantity.BEARING || quantities.get(index) == Quantity.ELEVATION;
    }

    @Override
    public double[] measure(double[] state) {
        double[] offset = offset(state);
        double[] values = new double[dimension()];
        double range = length(offset);
        for (int i = 0; i < values.length; i++) {
            values[i] = switch (quantities.get(i)) {
                case RANGE -> range;
                case BEARING -> Math.atan2(offset[0], offset[1]);
                case ELEVATION -> Math.atan2(offset[2], Math.hypot(offset[0], offset[1]));
                default -> rangeRate(state, offset, range);
            };
        }
        return values;
    }

    /** Analytic. At the sensor itself, where angles have no derivative, their rows are zero. */
    @Override
    public DMatrixRMaj jacobian(double[] state) {
        DMatrixRMaj jacobian = new DMatrixRMaj(dimension(), state.length);
        double[] offset = offset(state);
        double range = length(offset);
        double groundSquared = offset[0] * offset[0] + offset[1] * offset[1];
        double ground = Math.sqrt(groundSquared);
        for (int i = 0; i < dimension() && range > 0; i++) {
            Quantity quantity = quantities.get(i);
            if (quantity == Quantity.RANGE) {
                for (int axis = 0; axis < axes(); axis++) {
                    jacobian.set(i, axis, offset[axis] / range);
                }
            } else if (quantity == Quantity.RANGE_RATE) {
                double rate = rangeRate(state, offset, range);
                for (int axis = 0; axis < axes(); axis++) {
                    jacobian.set(
                            i, axis, (state[axes() + axis] - velocity[axis] - rate * offset[axis] / range) / range);
                    jacobian.set(i, axes() + axis, offset[axis] / range);
                }
            } else if (ground > 0 && quantity == Quantity.BEARING) {
                jacobian.set(i, 0, offset[1] / groundSquared);
                jacobian.set(i, 1, -offset[0] / groundSquared);
            } else if (ground > 0) {
                double tilt = -offset[2] / (range * range * ground);
                jacobian.set(i, 0, tilt * offset[0]);
                jacobian.set(i, 1, tilt * offset[1]);
                jacobian.set(i, 2, ground / (range * range));
            }
        }
        return jacobian;
    }

    /**
     * Needs the bearing, a measured or assumed range, and in space the elevation. The covariance is to first
     * order.
     */
    @Override
    public Optional<Gaussian> locate(double[] measurement, DMatrixRMaj noise) {
        int[] index = {
            quantities.indexOf(Quantity.RANGE),
            quantities.indexOf(Quantity.BEARING),
            quantities.indexOf(Quantity.ELEVATION)
        };
        int axes = axes();
        if (index[1] < 0 || (index[0] < 0 && assumedRange == 0) || (axes == 3 && index[2] < 0)) {
            return Optional.empty();
        }
        double range = index[0] < 0 ? assumedRange : measurement[index[0]];
        double elevation = axes == 3 ? measurement[index[2]] : 0;
        double sin = Math.sin(measurement[index[1]]);
        double cos = Math.cos(measurement[index[1]]);
        double up = Math.sin(elevation);
        double flat = Math.cos(elevation);
        double[][] byPolar = {
            {flat * sin, range * flat * cos, -range * up * sin},
            {flat * cos, -range * flat * sin, -range * up * cos},
            {up, 0, range * flat}
        };
        double[] mean = new double[axes];
        double[] slope = new double[axes * axes];
        double[] polarNoise = new double[axes * axes];
        for (int i = 0; i < axes; i++) {
            mean[i] = position[i] + range * byPolar[i][0];
            for (int j = 0; j < axes; j++) {
                slope[i * axes + j] = byPolar[i][j];
                polarNoise[i * axes + j] = index[i] < 0 || index[j] < 0 ? 0 : noise.get(index[i], index[j]);
            }
        }
        if (index[0] < 0) {
            polarNoise[0] = range * range / 4;
        }
        return Optional.of(Gaussian.adopt(mean, Matrices.sandwich(slope, polarNoise, axes, axes)));
    }

    private double[] offset(double[] state) {
        double[] offset = new double[3];
        for (int axis = 0; axis < axes(); axis++) {
            offset[axis] = state[axis] - position[axis];
        }
        return offset;
    }

    private static double length(double[] offset) {
        return Math.sqrt(offset[0] * offset[0] + offset[1] * offset[1] + offset[2] * offset[2]);
    }

    private double rangeRate(double[] state, double[] offset, double range) {
        double along = 0;
        for (int axis = 0; axis < axes(); axis++) {
            along += offset[axis] * (state[axes() + axis] - velocity[axis]);
        }
        return range == 0 ? 0 : along / range;
    }

    /** A copy of the sensor's position. */
    public double[] position() {
        return position.clone();
    }

    /** A copy of the sensor's velocity. */
    public double[] velocity() {
        return velocity.clone();
    }

    /** What each value of a detection is. */
    public List<Quantity> quantities() {
        return quantities;
    }

    /** In metres; empty unless {@link #assumingRange} gave one. */
    public OptionalDouble assumedRange() {
        return assumedRange > 0 ? OptionalDouble.of(assumedRange) : OptionalDouble.empty();
    }

    /** Still a {@code Polar} if the errors are independent. */
    @Override
    public MeasurementModel withNoise(DMatrixRMaj covariance) {
        double[] others = Checks.independentSigmas("measurement noise", covariance, dimension());
        return others.length == 0
                ? MeasurementModel.super.withNoise(covariance)
                : new Polar(position, velocity, quantities, others, assumedRange);
    }

    @Override
    public List<double[]> sensorPositions() {
        return List.of(position());
    }
}
