package org.mtt4j.core.measurement;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;

/**
 * An echo from a source, off the target, to a receiver elsewhere, in the plane or in space. As with {@link Polar}, a
 * detection's values come in the order of the calls. Give each pair of source and receiver a {@link Sensor} of its own.
 * Immutable.
 *
 * <p>Bearing and elevation are at the receiver, in radians. Delay is in seconds after the direct arrival. Range rate is
 * half the rate of the path's length, in m/s.
 */
public final class Bistatic implements MeasurementModel {

    private final double[] source;
    private final double[] receiver;
    private final double waveSpeed;
    private final List<Quantity> quantities;
    private final double[] sigmas;
    private final Polar fromSource;
    private final Polar fromReceiver;

    private Bistatic(double[] source, double[] receiver, double waveSpeed, List<Quantity> quantities, double[] sigmas) {
        this.source = source;
        this.receiver = receiver;
        this.waveSpeed = waveSpeed;
        this.quantities = quantities;
        this.sigmas = sigmas;
        fromSource = leg(source);
        fromReceiver = leg(receiver);
    }

    /** The bearing, the range, the range rate and, in space, the elevation from one end of the path. */
    private static Polar leg(double[] end) {
        Polar flat = Polar.from(end).bearing(0).range(0).rangeRate(0);
        return end.length > 2 ? flat.elevation(0) : flat;
    }

    /**
     * A source and a receiver at rest, each at (x, y) or each at (x, y, z), that measure nothing yet. The wave speed is
     * in m/s.
     */
    public static Bistatic between(double[] source, double[] receiver, double waveSpeed) {
        Checks.dimension(
                "receiver position",
                receiver.length,
                Checks.between("number of source coordinates", source.length, 2, 3));
        return new Bistatic(
                source.clone(), receiver.clone(), Checks.positive("wave speed", waveSpeed), List.of(), new double[0]);
    }

    /** Also measures the bearing at the receiver, with this standard deviation in radians. */
    public Bistatic bearing(double sigma) {
        return with(Quantity.BEARING, sigma);
    }

    /**
     * Also measures the elevation at the receiver, with this standard deviation in radians. Needs three coordinates.
     */
    public Bistatic elevation(double sigma) {
        Checks.dimension("the position of a receiver that measures elevation", axes(), 3);
        return with(Quantity.ELEVATION, sigma);
    }

    /** Also measures the delay, with this standard deviation in seconds. */
    public Bistatic delay(double sigma) {
        return with(Quantity.DELAY, sigma);
    }

    /** Also measures the rate of change of the path's length, with this standard deviation in m/s. */
    public Bistatic rangeRate(double sigma) {
        return with(Quantity.RANGE_RATE, sigma);
    }

    private Bistatic with(Quantity quantity, double sigma) {
        if (quantities.contains(quantity)) {
            throw new IllegalArgumentException(
                    "this model already measures " + quantity.name().toLowerCase(Locale.ROOT));
        }
        return new Bistatic(
                source,
                receiver,
                waveSpeed,
                Stream.concat(quantities.stream(), Stream.of(quantity)).toList(),
                DoubleStream.concat(
                                Arrays.stream(sigmas), DoubleStream.of(Checks.nonNegative("measurement noise", sigma)))
                        .toArray());
    }

    @Override
    public int axes() {
        return source.length;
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

    private double baseline() {
        return Math.hypot(
                Math.hypot(source[0] - receiver[0], source[1] - receiver[1]), axes() > 2 ? source[2] - receiver[2] : 0);
    }

    @Override
    public double[] measure(double[] state) {
        double[] out = fromSource.measure(state);
        double[] back = fromReceiver.measure(state);
        return quantities.stream()
                .mapToDouble(quantity -> switch (quantity) {
                    case BEARING -> back[0];
                    case ELEVATION -> back[3];
                    case DELAY -> (out[1] + back[1] - baseline()) / waveSpeed;
                    default -> (out[2] + back[2]) / 2;
                })
                .toArray();
    }

    @Override
    public DMatrixRMaj jacobian(double[] state) {
        DMatrixRMaj out = fromSource.jacobian(state);
        DMatrixRMaj back = fromReceiver.jacobian(state);
        DMatrixRMaj jacobian = new DMatrixRMaj(dimension(), state.length);
        for (int i = 0; i < dimension(); i++) {
            for (int j = 0; j < state.length; j++) {
                jacobian.set(
                        i,
                        j,
                        switch (quantities.get(i)) {
                            case BEARING -> back.get(0, j);
                            case ELEVATION -> back.get(3, j);
                            case DELAY -> (out.get(1, j) + back.get(1, j)) / waveSpeed;
                            default -> (out.get(2, j) + back.get(2, j)) / 2;
                        });
            }
        }
        return jacobian;
    }

    /** Where the line of sight meets the delay's ellipse, to first order. Needs its angles, and a positive delay. */
    @Override
    public Optional<Gaussian> locate(double[] measurement, DMatrixRMaj noise) {
        int axes = axes();
        int[] index = {
            quantities.indexOf(Quantity.BEARING),
            quantities.indexOf(Quantity.DELAY),
            quantities.indexOf(Quantity.ELEVATION)
        };
        if (Arrays.stream(index, 0, axes).anyMatch(at -> at < 0) || !(measurement[index[1]] > 0)) {
            return Optional.empty();
        }
        double sin = Math.sin(measurement[index[0]]);
        double cos = Math.cos(measurement[index[0]]);
        double up = axes > 2 ? Math.sin(measurement[index[2]]) : 0;
        double flat = axes > 2 ? Math.cos(measurement[index[2]]) : 1;
        double[] unit = {flat * sin, flat * cos, up};
        double[][] unitSlopes = {{flat * cos, -flat * sin, 0}, new double[3], {-up * sin, -up * cos, flat}};
        double path = waveSpeed * measurement[index[1]] + baseline();
        double room = path - towardSource(unit);
        double range = (path * path - baseline() * baseline()) / (2 * room);
        double[] mean = new double[axes];
        double[] slope = new double[axes * axes];
        double[] used = new double[axes * axes];
        for (int i = 0; i < axes; i++) {
            mean[i] = receiver[i] + range * unit[i];
            for (int j = 0; j < axes; j++) {
                double rangeSlope =
                        j == 1 ? waveSpeed * (path - range) / room : range * towardSource(unitSlopes[j]) / room;
                slope[i * axes + j] = rangeSlope * unit[i] + range * unitSlopes[j][i];
                used[i * axes + j] = noise.get(index[i], index[j]);
            }
        }
        return Optional.of(Gaussian.adopt(mean, Matrices.sandwich(slope, used, axes, axes)));
    }

    /** The product of a vector and the way from the receiver to the source. */
    private double towardSource(double[] vector) {
        double sum = 0;
        for (int axis = 0; axis < axes(); axis++) {
            sum += vector[axis] * (source[axis] - receiver[axis]);
        }
        return sum;
    }

    @Override
    public List<double[]> sensorPositions() {
        return List.of(source(), receiver());
    }

    /** A copy of the source's position. */
    public double[] source() {
        return source.clone();
    }

    /** A copy of the receiver's position. */
    public double[] receiver() {
        return receiver.clone();
    }

    /** In m/s. */
    public double waveSpeed() {
        return waveSpeed;
    }

    /** What each value of a detection is. */
    public List<Quantity> quantities() {
        return quantities;
    }

    /** Still a {@code Bistatic} if the errors are independent. */
    @Override
    public MeasurementModel withNoise(DMatrixRMaj covariance) {
        double[] others = Checks.independentSigmas("measurement noise", covariance, dimension());
        return others.length == 0
                ? MeasurementModel.super.withNoise(covariance)
                : new Bistatic(source, receiver, waveSpeed, quantities, others);
    }
}
