package org.mtt4j.core.measurement;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;

/**
 * A sensor that is turned, displaced or late against the frame and the clock of the tracks. It sees a target where that
 * was a moment earlier, turned about the sensor's position, and then shifted. Immutable.
 *
 * <pre>{@code
 * MeasurementModel turned = Misaligned.of(radar, 0, 0).turned(Math.toRadians(2)).late(0.3);
 * }</pre>
 */
public final class Misaligned implements MeasurementModel {
    private final MeasurementModel inner;
    private final double[] centre;
    private final double turn;
    private final double[] shift;
    private final double delay;

    private Misaligned(MeasurementModel inner, double[] centre, double turn, double[] shift, double delay) {
        this.inner = inner;
        this.centre = centre;
        this.turn = turn;
        this.shift = shift;
        this.delay = delay;
    }

    /** With no offset yet, for a sensor that stands at x and y in metres. The model must have two axes or more. */
    public static Misaligned of(MeasurementModel model, double x, double y) {
        Checks.atLeast("number of axes of a misaligned sensor", model.axes(), 2);
        return new Misaligned(model, Checks.finite("sensor position", new double[] {x, y}), 0, new double[2], 0);
    }

    /** The sensor adds these radians to every true bearing. */
    public Misaligned turned(double radians) {
        return new Misaligned(inner, centre, Checks.finite("bearing offset", radians), shift, delay);
    }

    /** The sensor adds these metres to every true x and y. */
    public Misaligned shifted(double x, double y) {
        return new Misaligned(inner, centre, turn, Checks.finite("position offset", new double[] {x, y}), delay);
    }

    /** The sensor adds these seconds to every true time. A target's velocity is taken as constant for so long. */
    public Misaligned late(double seconds) {
        return new Misaligned(inner, centre, turn, shift, Checks.finite("clock offset", seconds));
    }

    private void rotate(double[] values, int at, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double x = values[at];
        values[at] = cos * x + sin * values[at + 1];
        values[at + 1] = cos * values[at + 1] - sin * x;
    }

    /** The state as the sensor takes it to be. */
    private double[] seen(double[] state) {
        double[] seen = Arrays.copyOf(state, state.length);
        for (int axis = 0; axis < axes(); axis++) {
            seen[axis] -= delay * state[axes() + axis] + (axis < 2 ? centre[axis] : 0);
        }
        rotate(seen, 0, turn);
        rotate(seen, axes(), turn);
        seen[0] += centre[0] + shift[0];
        seen[1] += centre[1] + shift[1];
        return seen;
    }

    @Override
    public int axes() {
        return inner.axes();
    }

    @Override
    public int dimension() {
        return inner.dimension();
    }

    @Override
    public double[] measure(double[] state) {
        return inner.measure(seen(state));
    }

    @Override
    public DMatrixRMaj noise() {
        return inner.noise();
    }

    @Override
    public boolean isAngle(int index) {
        return inner.isAngle(index);
    }

    @Override
    public double residual(int index, double measured, double expected) {
        return inner.residual(index, measured, expected);
    }

    @Override
    public DMatrixRMaj jacobian(double[] state) {
        DMatrixRMaj slopes = inner.jacobian(seen(state)).copy();
        for (int row = 0; row < dimension(); row++) {
            int at = row * slopes.numCols;
            rotate(slopes.data, at, -turn);
            rotate(slopes.data, at + axes(), -turn);
            for (int axis = 0; axis < axes(); axis++) {
                slopes.data[at + axes() + axis] -= delay * slopes.data[at + axis];
            }
        }
        return slopes;
    }

    /** The delay is left out, since one detection gives no velocity. */
    @Override
    public Optional<Gaussian> locate(double[] measurement, DMatrixRMaj noise) {
        return inner.locate(measurement, noise).map(place -> {
            int axes = axes();
            double[] back = CommonOps_DDRM.identity(axes).data;
            rotate(back, 0, turn);
            rotate(back, axes, turn);
            double[] mean = place.mean();
            mean[0] -= centre[0] + shift[0];
            mean[1] -= centre[1] + shift[1];
            rotate(mean, 0, -turn);
            mean[0] += centre[0];
            mean[1] += centre[1];
            return Gaussian.adopt(mean, Matrices.sandwich(back, place.covariance().data, axes, axes));
        });
    }

    @Override
    public Misaligned withNoise(DMatrixRMaj covariance) {
        return new Misaligned(inner.withNoise(covariance), centre, turn, shift, delay);
    }

    @Override
    public List<double[]> sensorPositions() {
        return inner.sensorPositions();
    }
}
