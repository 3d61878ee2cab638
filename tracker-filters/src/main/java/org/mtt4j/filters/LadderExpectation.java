package org.mtt4j.filters;

import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.models.Curvature;
import org.mtt4j.filters.internal.LadderRecursion;
import org.mtt4j.filters.internal.LadderWorkspace;

/** What a sensor should see of a {@link LadderFilter}'s state. It keeps its work on the last detection. */
final class LadderExpectation implements LadderRecursion<LadderFilter.State> {
    private static final double[] PLAIN = {1};

    /** Chosen: a reading of a detection as an outlier is dropped when it is this unlikely. */
    private static final double NEGLIGIBLE = 0.01;

    private final LadderFilter filter;
    private final LadderKernel kernel;
    private final Ladder ladder;
    private final double[] state;

    /** The detection as usual, and as an outlier; they are one where there are no outliers. */
    private final LadderKernel.Correction usual;

    private final LadderKernel.Correction outlying;

    /** What is yet to be added to the first entries of the state. */
    private double[] offsets;

    private MeasurementModel model;
    private @Nullable Detection last;
    private double outlierShare;
    private double logLikelihood;

    /** An {@link IndependentKernel} must suit the model. */
    LadderExpectation(
            LadderFilter filter, LadderKernel kernel, double[] state, double[] offsets, MeasurementModel model) {
        this.filter = filter;
        this.kernel = kernel;
        this.state = state;
        this.offsets = offsets;
        this.model = withCurvature(model);
        ladder = filter.ladder;
        usual = kernel.correction();
        outlying = ladder.outlierShare() > 0 ? kernel.correction() : usual;
    }

    private MeasurementModel withCurvature(MeasurementModel given) {
        return Curvature.concerns(given) ? Curvature.asNoise(given, kernel.collapse(moved(), state)) : given;
    }

    private void weigh(Detection detection) {
        if (!detection.equals(last)) {
            weigh(detection, false);
        }
    }

    /** Returns the least squared distance under any mode and reading, if that is asked for. */
    private double weigh(Detection detection, boolean measures) {
        Checks.dimension("detection", detection.dimension(), model.dimension());
        last = detection;
        logLikelihood = usual.weigh(state, offsets, model, detection, PLAIN);
        double square = measures ? nearest() : 0;
        double share = ladder.outlierShare();
        outlierShare = 0;
        if (share > 0) {
            double other = outlying.weigh(state, offsets, model, detection, ladder.outlierFactors());
            double most = Math.max(logLikelihood, other);
            square = measures ? Math.min(square, nearest() + Ladder.handicap(share)) : 0;
            if (most > Double.NEGATIVE_INFINITY) {
                double ratio = Math.exp(-Math.abs(other - logLikelihood));
                double outlier = share * (other < most ? ratio : 1);
                double total = outlier + (1 - share) * (other < most ? 1 : ratio);
                logLikelihood = most + Math.log(total);
                outlierShare = outlier < NEGLIGIBLE * total ? 0 : outlier / total;
            }
        }
        return square;
    }

    private double nearest() {
        return Ladder.nearest(state, LadderWorkspace.of(ladder.modes()).squares);
    }

    private double[] moved() {
        return LadderFilter.translated(kernel, state, offsets);
    }

    @Override
    public Gaussian measurement() {
        return LinearisedExpectation.atMean(kernel.collapse(moved(), state), model)
                .measurement();
    }

    @Override
    public double distanceSquared(Detection detection) {
        return weigh(detection, true);
    }

    @Override
    public double logLikelihood(Detection detection) {
        weigh(detection);
        return logLikelihood;
    }

    @Override
    public void modeLikelihoods(Detection detection, double[] likelihoods, int at) {
        weigh(detection);
        for (int k = 0; k < usual.weights.length; k++) {
            double posterior = usual.weights[k] + outlierShare * (outlying.weights[k] - usual.weights[k]);
            likelihoods[at + k] = posterior / (state[k] + Double.MIN_NORMAL);
        }
    }

    private double[] posterior(Detection detection, double[] next) {
        weigh(detection);
        usual.posterior(state, outlying, outlierShare, next);
        for (int entry = 0; entry < offsets.length; entry++) {
            kernel.translate(next, entry, offsets[entry]);
        }
        return next;
    }

    @Override
    public LadderFilter.State update(Detection detection) {
        return filter.state(posterior(detection, new double[state.length]));
    }

    @Override
    public LadderFilter.State updateInPlace(Detection detection) {
        return filter.state(posterior(detection, state));
    }

    @Override
    public LadderRecursion<LadderFilter.State> next(double dt, double[] nextOffsets, MeasurementModel nextModel) {
        if (Checks.nonNegative("time step", dt) > 0) {
            kernel.predict(state, dt, state);
        }
        if (kernel instanceof IndependentKernel && !IndependentKernel.suits(nextModel)) {
            return filter.expectation(filter.translate(filter.state(state), nextOffsets), nextModel);
        }
        last = null;
        offsets = nextOffsets;
        model = withCurvature(nextModel);
        return this;
    }

    @Override
    public double reach(int index, double gate) {
        double centre = measurement().mean(index);
        double[] moved = moved();
        double factor = ladder.outlierFactors()[index % ladder.outlierFactors().length];
        double wider = (factor * factor - 1) * model.noise().get(index, index);
        double reach = 0;
        for (int k = 0; k < ladder.modes(); k++) {
            double room = gate - Ladder.handicap(state[k]);
            if (room > 0) {
                Gaussian own = LinearisedExpectation.atMean(kernel.mode(moved, k), model)
                        .measurement();
                double offset = Math.abs(model.residual(index, own.mean(index), centre));
                reach = Math.max(reach, offset + Math.sqrt(room * (own.covariance(index, index) + wider)));
            }
        }
        return reach;
    }
}
