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
 * An echo from a source, off the target, to a receiver elsewhere in the plane. As with {@link Polar}, a detection's
 * values come in the order of the calls. Give each pair of source and receiver a {@link Sensor} of its own. Immutable.
 *
 * <p>Bearing is at the receiver, in radians. Delay is in seconds after the direct arrival. Range rate is half the rate
 * of the path's length, in m/s.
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
        fromSource = Polar.from(source).bearing(0).range(0).rangeRate(0);
        fromReceiver = Polar.from(receiver).bearing(0).range(0).rangeRate(0);
    }

    /** A source and a receiver at rest, each at (x, y), that measure nothing yet. The wave speed is in m/s. */
    public static Bistatic between(double[] source, double[] receiver, double waveSpeed) {
        Checks.dimension("source position", source.length, 2);
        Checks.dimension("receiver position", receiver.length, 2);
        return new Bistatic(
                source.clone(), receiver.clone(), Checks.positive("wave speed", waveSpeed), List.of(), new double[0]);
    }

    /** Also measures the bearing at the receiver, with this standard deviation in radians. */
    public Bistatic bearing(double sigma) {
        return with(Quantity.BEARING, sigma);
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
        return 2;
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
        return quantities.get(index) == Quantity.BEARING;
    }

    private double baseline() {
        return Math.hypot(source[0] - receiver[0], source[1] - receiver[1]);
    }

    @Override
    public double[] measure(double[] state) {
        double[] out = fromSource.measure(state);
        double[] back = fromReceiver.measure(state);
        return quantities.stream()
                .mapToDouble(quantity -> switch (quantity) {
                    case BEARING -> back[0];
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
                            case DELAY -> (out.get(1, j) + back.get(1, j)) / waveSpeed;
                            default -> (out.get(2, j) + back.get(2, j)) / 2;
                        });
            }
        }
        return jacobian;
    }

    /** Where the bearing meets the delay's ellipse, to first order. Needs both, and a positive delay. */
    @Override
    public Optional<Gaussian> locate(double[] measurement, DMatrixRMaj noise) {
        int b = quantities.indexOf(Quantity.BEARING);
        int d = quantities.indexOf(Quantity.DELAY);
        if (b < 0 || d < 0 || !(measurement[d] > 0)) {
            return Optional.empty();
        }
        double[] unit = {Math.sin(measurement[b]), Math.cos(measurement[b])};
        double path = waveSpeed * measurement[d] + baseline();
        double dx = source[0] - receiver[0];
        double dy = source[1] - receiver[1];
        double room = path - unit[0] * dx - unit[1] * dy;
        double range = (path * path - baseline() * baseline()) / (2 * room);
        double byBearing = range * (unit[1] * dx - unit[0] * dy) / room;
        double byDelay = waveSpeed * (path - range) / room;
        double[] slope = {
            byBearing * unit[0] + range * unit[1],
            byDelay * unit[0],
            byBearing * unit[1] - range * unit[0],
            byDelay * unit[1]
        };
        return Optional.of(Gaussian.adopt(
                new double[] {receiver[0] + range * unit[0], receiver[1] + range * unit[1]},
                Matrices.sandwich(
                        slope,
                        new double[] {noise.get(b, b), noise.get(b, d), noise.get(d, b), noise.get(d, d)},
                        2,
                        2)));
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
