package org.mtt4j.core.measurement;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Checks;

/**
 * The values of one model followed by those of another, with independent noise: for example a position and a
 * range rate.
 *
 * @param first gives the leading values, and locates new targets
 * @param second gives the rest
 */
public record Stacked(MeasurementModel first, MeasurementModel second) implements MeasurementModel {
    /** Both models must read the same number of axes. */
    public Stacked {
        Checks.dimension("the position that the second model reads", second.axes(), first.axes());
    }

    @Override
    public int axes() {
        return first.axes();
    }

    @Override
    public int dimension() {
        return first.dimension() + second.dimension();
    }

    @Override
    public double[] measure(double[] state) {
        double[] values = Arrays.copyOf(first.measure(state), dimension());
        System.arraycopy(second.measure(state), 0, values, first.dimension(), second.dimension());
        return values;
    }

    @Override
    public DMatrixRMaj noise() {
        DMatrixRMaj noise = new DMatrixRMaj(dimension(), dimension());
        CommonOps_DDRM.insert(first.noise(), noise, 0, 0);
        CommonOps_DDRM.insert(second.noise(), noise, first.dimension(), first.dimension());
        return noise;
    }

    @Override
    public DMatrixRMaj jacobian(double[] state) {
        return CommonOps_DDRM.concatRowsMulti(first.jacobian(state), second.jacobian(state));
    }

    @Override
    public boolean isLinear() {
        return first.isLinear() && second.isLinear();
    }

    @Override
    public boolean isAngle(int index) {
        return index < first.dimension() ? first.isAngle(index) : second.isAngle(index - first.dimension());
    }

    @Override
    public double residual(int index, double measured, double expected) {
        return index < first.dimension()
                ? first.residual(index, measured, expected)
                : second.residual(index - first.dimension(), measured, expected);
    }

    @Override
    public Optional<Gaussian> locate(double[] measurement, DMatrixRMaj noise) {
        int count = first.dimension();
        return first.locate(Arrays.copyOf(measurement, count), CommonOps_DDRM.extract(noise, 0, count, 0, count));
    }

    @Override
    public List<double[]> sensorPositions() {
        return Stream.concat(first.sensorPositions().stream(), second.sensorPositions().stream())
                .toList();
    }
}
