package org.mtt4j.filters;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;

/**
 * Makes any filter expect outliers: some detections have a noise many times the sensor's. An outlier then stays in the
 * gate, and hardly moves the track. Cost: two updates and a merge.
 *
 * @param <S> the filter's state
 */
public final class HeavyTailedFilter<S> implements SmoothingFilter<S> {
    private final Filter<S> base;
    private final double share;

    private final double[] factors;

    /** All tracks of a scan ask for the same model. */
    private volatile @Nullable Widened last;

    private HeavyTailedFilter(Filter<S> base, double share, double[] factors) {
        this.base = base;
        this.share = Checks.fraction("share of outliers", share);
        this.factors = factors.clone();
        Checks.atLeast("number of factors", factors.length, 1);
        for (double factor : this.factors) {
            Checks.positive("size of outliers", factor);
        }
    }

    /**
     * With this share of outliers, whose standard deviations are the factors times the sensor's; the last factor serves
     * all further values. It smooths if the base does.
     */
    public static <S> HeavyTailedFilter<S> of(Filter<S> base, double share, double... factors) {
        return new HeavyTailedFilter<>(base, share, factors);
    }

    @Override
    public MotionModel motion() {
        return base.motion();
    }

    @Override
    public S start(Gaussian prior) {
        return base.start(prior);
    }

    @Override
    public S predict(S state, double dt) {
        return base.predict(state, dt);
    }

    @Override
    public Gaussian estimate(S state) {
        return base.estimate(state);
    }

    @Override
    public S merge(List<S> states, double[] weights) {
        return base.merge(states, weights);
    }

    @Override
    public double[] encode(S state) {
        return base.encode(state);
    }

    @Override
    public S decode(double[] numbers) {
        return base.decode(numbers);
    }

    @Override
    public S smooth(S filtered, double dt, S smoothedNext) {
        return Smoother.smoothing(base).smooth(filtered, dt, smoothedNext);
    }

    @Override
    public Expectation<S> expect(S state, MeasurementModel model) {
        Expectation<Mixture<S>> either = new MixtureExpectation<>(
                Mixture.of(List.of(base.expect(state, model), base.expect(state, widened(model))), 1 - share, share),
                model);
        return new MappedExpectation<>(either, detection -> {
            Mixture<S> updated = either.update(detection);
            return base.merge(updated.parts(), updated.weights());
        });
    }

    private record Widened(MeasurementModel usual, MeasurementModel wide) {}

    private MeasurementModel widened(MeasurementModel model) {
        Widened known = last;
        if (known == null || !known.usual().equals(model)) {
            DMatrixRMaj noise = model.noise().copy();
            for (int i = 0; i < noise.getNumElements(); i++) {
                noise.times(
                        i,
                        factors[Math.min(factors.length - 1, i / noise.numCols)]
                                * factors[Math.min(factors.length - 1, i % noise.numCols)]);
            }
            known = new Widened(model, model.withNoise(noise));
            last = known;
        }
        return known.wide();
    }
}
