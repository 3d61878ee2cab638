package org.mtt4j.filters;

import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.Position;

/** What a sensor should see of a {@link LadderFilter}'s state. It keeps its work on the last detection. */
final class LadderExpectation implements Expectation<LadderFilter.State> {
    private static final double[] PLAIN = {1};

    /** Chosen: a reading of a detection, as an outlier or not, is dropped when it is this unlikely. */
    private static final double NEGLIGIBLE = 0.01;

    private final LadderKernel kernel;
    private final Ladder ladder;
    private final double[] state;
    private final MeasurementModel model;
    private @Nullable Detection last;
    private LadderKernel.@Nullable Correction usual;
    private LadderKernel.@Nullable Correction outlying;
    private double outlierShare;
    private double logLikelihood;

    /** An {@link IndependentKernel} must suit the model. */
    LadderExpectation(LadderKernel kernel, Ladder ladder, double[] state, MeasurementModel model) {
        this.kernel = kernel;
        this.ladder = ladder;
        this.state = state;
        this.model = model;
    }

    private LadderKernel.Correction correction(Detection detection, double[] factors) {
        return kernel instanceof IndependentKernel independent
                ? independent.new Update(state, (Position) model, detection, factors)
                : ((FullKernel) kernel).new Update(state, model, detection, factors);
    }

    private LadderKernel.Correction weigh(Detection detection) {
        if (usual != null && detection.equals(last)) {
            return usual;
        }
        Checks.dimension("detection", detection.dimension(), model.dimension());
        last = detection;
        usual = correction(detection, PLAIN);
        logLikelihood = usual.logLikelihood();
        if (ladder.outlierShare() > 0) {
            outlying = correction(detection, ladder.outlierFactors());
            double[] readings = {
                Math.log1p(-ladder.outlierShare()) + logLikelihood,
                Math.log(ladder.outlierShare()) + outlying.logLikelihood()
            };
            logLikelihood = Numbers.normaliseLogs(readings);
            outlierShare = readings[1];
        }
        return usual;
    }

    @Override
    public Gaussian measurement() {
        return LinearisedExpectation.atMean(kernel.collapse(state, state), model)
                .measurement();
    }

    @Override
    public double distanceSquared(Detection detection) {
        double square = weigh(detection).distanceSquared();
        return outlying == null
                ? square
                : Math.min(square, outlying.distanceSquared() + Ladder.handicap(ladder.outlierShare()));
    }

    @Override
    public double logLikelihood(Detection detection) {
        weigh(detection);
        return logLikelihood;
    }

    @Override
    public LadderFilter.State update(Detection detection) {
        LadderKernel.Correction plain = weigh(detection);
        return new LadderFilter.State(
                outlying == null || outlierShare < NEGLIGIBLE
                        ? plain.posterior()
                        : kernel.blend(plain.posterior(), outlying.posterior(), outlierShare),
                ladder.modes());
    }

    @Override
    public double reach(int index, double gate) {
        double centre = measurement().mean(index);
        double factor = ladder.outlierFactors()[index % ladder.outlierFactors().length];
        double outlying = (factor * factor - 1) * model.noise().get(index, index);
        double reach = 0;
        for (int k = 0; k < ladder.modes(); k++) {
            double room = gate - Ladder.handicap(state[k]);
            if (room > 0) {
                Gaussian own = LinearisedExpectation.atMean(kernel.mode(state, k), model)
                        .measurement();
                double offset = Math.abs(model.residual(index, own.mean(index), centre));
                reach = Math.max(reach, offset + Math.sqrt(room * (own.covariance(index, index) + outlying)));
            }
        }
        return reach;
    }
}
