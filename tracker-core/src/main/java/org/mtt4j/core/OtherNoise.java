package org.mtt4j.core;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.internal.Checks;

/** A measurement model with its noise replaced. */
final class OtherNoise implements MeasurementModel {
    private final MeasurementModel base;
    private final DMatrixRMaj covariance;

    OtherNoise(MeasurementModel base, DMatrixRMaj covariance) {
        int order = base.dimension();
        this.base = base;
        this.covariance = DMatrixRMaj.wrap(order, order, Checks.covariance("measurement noise", covariance, order));
    }

    @Override
    public int axes() {
        return base.axes();
    }

    @Override
    public int dimension() {
        return base.dimension();
    }

    @Override
    public double[] measure(double[] state) {
        return base.measure(state);
    }

    @Override
    public DMatrixRMaj noise() {
        return covariance.copy();
    }

    @Override
    public DMatrixRMaj jacobian(double[] state) {
        return base.jacobian(state);
    }

    @Override
    public boolean isLinear() {
        return base.isLinear();
    }

    @Override
    public boolean isAngle(int index) {
        return base.isAngle(index);
    }

    @Override
    public double residual(int index, double measured, double expected) {
        return base.residual(index, measured, expected);
    }

    @Override
    public Optional<Gaussian> locate(double[] measurement, DMatrixRMaj noise) {
        return base.locate(measurement, noise);
    }

    @Override
    public MeasurementModel withNoise(DMatrixRMaj other) {
        return base.withNoise(other);
    }

    @Override
    public List<double[]> sensorPositions() {
        return base.sensorPositions();
    }
}
