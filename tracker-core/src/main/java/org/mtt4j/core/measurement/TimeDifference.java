package org.mtt4j.core.measurement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;

/**
 * Time differences of arrival: when a target's own signal reaches each of some receivers, less when it reaches a
 * reference receiver, in seconds. Each arrival has an independent error, so two differences share that of the reference
 * (Torrieri, "Statistical theory of passive location systems"). Immutable.
 *
 * <pre>{@code
 * TimeDifference pair = TimeDifference.of(343, 1e-4, new double[] {0, 0}, new double[] {10, 0});
 * }</pre>
 */
public final class TimeDifference implements MeasurementModel {
    private final double waveSpeed;

    /** The range from each receiver, the reference first. */
    private final List<Polar> ranges;

    private final DMatrixRMaj noise;

    private TimeDifference(double waveSpeed, List<Polar> ranges, DMatrixRMaj noise) {
        this.waveSpeed = waveSpeed;
        this.ranges = ranges;
        this.noise = noise;
    }

    /**
     * A detection has one value for each of the other receivers, in their order.
     *
     * @param waveSpeed in m/s
     * @param sigma the standard deviation of one arrival time, in seconds
     * @param reference at (x, y) or (x, y, z), as all others are
     */
    public static TimeDifference of(double waveSpeed, double sigma, double[] reference, double[]... others) {
        int count = Checks.atLeast("number of receivers besides the reference", others.length, 1);
        List<Polar> ranges = new ArrayList<>(List.of(Polar.from(reference).range(0)));
        for (double[] other : others) {
            ranges.add(ranges.get(0).at(other));
        }
        DMatrixRMaj noise = Matrices.variances("measurement noise", Numbers.filled(count, sigma));
        CommonOps_DDRM.add(noise, sigma * sigma);
        return new TimeDifference(Checks.positive("wave speed", waveSpeed), ranges, noise);
    }

    @Override
    public int axes() {
        return ranges.get(0).axes();
    }

    @Override
    public int dimension() {
        return ranges.size() - 1;
    }

    @Override
    public double[] measure(double[] state) {
        double reference = ranges.get(0).measure(state)[0];
        double[] values = new double[dimension()];
        Arrays.setAll(values, i -> (ranges.get(i + 1).measure(state)[0] - reference) / waveSpeed);
        return values;
    }

    @Override
    public DMatrixRMaj jacobian(double[] state) {
        DMatrixRMaj reference = ranges.get(0).jacobian(state);
        DMatrixRMaj jacobian = new DMatrixRMaj(dimension(), state.length);
        for (int i = 0; i < dimension(); i++) {
            DMatrixRMaj own = ranges.get(i + 1).jacobian(state);
            for (int axis = 0; axis < axes(); axis++) {
                jacobian.set(i, axis, (own.get(axis) - reference.get(axis)) / waveSpeed);
            }
        }
        return jacobian;
    }

    @Override
    public DMatrixRMaj noise() {
        return noise.copy();
    }

    @Override
    public TimeDifference withNoise(DMatrixRMaj covariance) {
        int order = dimension();
        return new TimeDifference(
                waveSpeed,
                ranges,
                DMatrixRMaj.wrap(order, order, Checks.covariance("measurement noise", covariance, order)));
    }

    /** Those of the receivers, the reference first. */
    @Override
    public List<double[]> sensorPositions() {
        return ranges.stream().map(Polar::position).toList();
    }

    /** In m/s. */
    public double waveSpeed() {
        return waveSpeed;
    }
}
