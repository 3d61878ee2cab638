package org.mtt4j.core.internal.initiation;

import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.MeasurementModel;

/** Measures as another model does. A subclass changes the noise, or says where a detection lies. */
public abstract class ForwardingModel implements MeasurementModel {
    protected final MeasurementModel model;

    protected ForwardingModel(MeasurementModel model) {
        this.model = model;
    }

    @Override
    public int axes() {
        return model.axes();
    }

    @Override
    public int dimension() {
        return model.dimension();
    }

    @Override
    public double[] measure(double[] state) {
        return model.measure(state);
    }

    @Override
    public DMatrixRMaj noise() {
        return model.noise();
    }

    @Override
    public DMatrixRMaj jacobian(double[] state) {
        return model.jacobian(state);
    }

    @Override
    public boolean isAngle(int index) {
        return model.isAngle(index);
    }

    @Override
    public double residual(int index, double measured, double expected) {
        return model.residual(index, measured, expected);
    }
}
