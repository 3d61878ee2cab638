package org.mtt4j.toolkit.internal;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.filters.SmoothingFilter;

/** A filter for targets that are measured worse, or better, than the sensor's noise says. */
final class NoisierFilter implements SmoothingFilter<Gaussian> {
    private record Scaled(MeasurementModel usual, MeasurementModel scaled) {}

    private final SmoothingFilter<Gaussian> base;
    private final double factor;

    /** All tracks of a scan ask for the same model. */
    private volatile @Nullable Scaled last;

    /** The factor is on the standard deviations. */
    NoisierFilter(SmoothingFilter<Gaussian> base, double factor) {
        this.base = base;
        this.factor = factor;
    }

    @Override
    public MotionModel motion() {
        return base.motion();
    }

    @Override
    public Gaussian start(Gaussian prior) {
        return prior;
    }

    @Override
    public Gaussian predict(Gaussian state, double dt) {
        return base.predict(state, dt);
    }

    @Override
    public Gaussian estimate(Gaussian state) {
        return state;
    }

    @Override
    public Gaussian merge(List<Gaussian> states, double[] weights) {
        return Gaussian.merge(states, weights);
    }

    @Override
    public Gaussian smooth(Gaussian filtered, double dt, Gaussian smoothedNext) {
        return base.smooth(filtered, dt, smoothedNext);
    }

    @Override
    public Expectation<Gaussian> expect(Gaussian state, MeasurementModel model) {
        Scaled known = last;
        if (known == null || !known.usual().equals(model)) {
            DMatrixRMaj noise = model.noise().copy();
            CommonOps_DDRM.scale(factor * factor, noise);
            known = new Scaled(model, model.withNoise(noise));
            last = known;
        }
        return base.expect(state, known.scaled());
    }
}
