package org.mtt4j.assoc.internal.stack;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.models.SavedModels;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.measurement.Position;

/**
 * A measurement model linearised at one state. Unlike the model, it is plain numbers, so a scan that the search may
 * come back to can be saved.
 */
final class Tangent implements MeasurementModel {
    private final int axes;
    private final double[] point;
    private final double[] value;
    private final double[] slope;
    private final DMatrixRMaj noise;
    private final long angles;

    private Tangent(int axes, double[] point, double[] value, double[] slope, DMatrixRMaj noise, long angles) {
        this.axes = axes;
        this.point = point;
        this.value = value;
        this.slope = slope;
        this.noise = noise;
        this.angles = angles;
    }

    /**
     * At the place that the detection itself points to, if it does, and otherwise at the guess. A position needs no
     * tangent.
     */
    static MeasurementModel of(MeasurementModel model, Detection detection, double[] guess) {
        if (model instanceof Position) {
            return model;
        }
        double[] point = guess.clone();
        model.locate(detection.values(), model.noise())
                .ifPresent(place -> System.arraycopy(place.mean(), 0, point, 0, model.axes()));
        return new Tangent(
                model.axes(),
                point,
                model.measure(point),
                model.jacobian(point).data,
                model.noise(),
                IntStream.range(0, model.dimension())
                        .filter(model::isAngle)
                        .mapToLong(i -> 1L << i)
                        .sum());
    }

    @Override
    public int axes() {
        return axes;
    }

    @Override
    public int dimension() {
        return value.length;
    }

    @Override
    public DMatrixRMaj noise() {
        return noise.copy();
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    @Override
    public boolean isAngle(int index) {
        return (angles >> index & 1) == 1;
    }

    /** Entries of the state beyond those that the tangent was made for have no effect. */
    @Override
    public double[] measure(double[] state) {
        double[] result = value.clone();
        for (int i = 0; i < result.length; i++) {
            for (int j = 0; j < Math.min(point.length, state.length); j++) {
                result[i] += slope[i * point.length + j] * (state[j] - point[j]);
            }
        }
        return result;
    }

    @Override
    public DMatrixRMaj jacobian(double[] state) {
        DMatrixRMaj jacobian = new DMatrixRMaj(value.length, state.length);
        for (int i = 0; i < value.length; i++) {
            System.arraycopy(
                    slope, i * point.length, jacobian.data, i * state.length, Math.min(point.length, state.length));
        }
        return jacobian;
    }

    static void write(MeasurementModel model, StateWriter out) {
        out.flag(model instanceof Tangent);
        if (model instanceof Tangent tangent) {
            out.count(tangent.axes)
                    .numbers(tangent.point)
                    .numbers(tangent.value)
                    .numbers(tangent.slope)
                    .numbers(tangent.noise.data)
                    .whole(tangent.angles);
        } else {
            SavedModels.write(model, out);
        }
    }

    static MeasurementModel read(StateReader in) {
        return in.flag()
                ? new Tangent(in.count(), in.numbers(), in.numbers(), in.numbers(), in.square(), in.whole())
                : SavedModels.read(in);
    }
}
