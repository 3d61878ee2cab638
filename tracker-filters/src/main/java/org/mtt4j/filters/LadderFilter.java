package org.mtt4j.filters;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.StickyChain;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.core.measurement.Position;

/**
 * A filter for targets of unknown and changing agility: an interacting multiple model filter (Blom and Bar-Shalom, "The
 * interacting multiple model algorithm for systems with Markovian switching coefficients") over a ladder of scales.
 *
 * <p>Each rung has two modes. One follows the base model, with its noise times the rung's scale. The other forgets the
 * velocity and draws a new one in each period, which is standing still, diffusing and starting anew alike. A target
 * stays in its mode, or switches to one drawn from fixed weights. So each target finds its own scale, and with rungs in
 * geometric steps the density of a surprise falls only as a power of its size.
 *
 * <pre>{@code
 * LadderFilter filter = LadderFilter.of(ConstantVelocity.inPlane(0.01), 1, 1, 10, 100, 1000);
 * }</pre>
 *
 * <p>Cost per step: O(modes × axes) for constant velocity and positions with independent errors, and O(modes × n³)
 * otherwise, with both models linearised at the mean. Immutable.
 */
public final class LadderFilter implements SmoothingFilter<LadderFilter.State> {
    /** Chosen: without other knowledge a target keeps its mode for ten periods. */
    private static final double USUAL_ODDS = 0.1;

    /** Chosen: a mode whose weight is within this factor of the least has it from the prior alone. */
    private static final double UNSEEN = 2;

    /** Chosen: so little that an ellipse of 95 % keeps about its meaning. */
    private static final double TRIMMED = 0.02;

    /** Chosen: the factor on the present weight of such a mode, which a real leap overcomes and an outlier does not. */
    private static final double UNSEEN_WEIGHT = 1e-4;

    private static final double[] NONE = {};

    final Ladder ladder;
    private final FullKernel full;
    private final @Nullable IndependentKernel byAxis;
    private final double[] initialWeights;

    /** Made at the first forecast. Threads that race make equal ones. */
    private volatile @Nullable LadderFilter forecaster;

    /** What the filter knows of one target: a weight and a Gaussian per mode. Immutable. */
    public static final class State {
        private final double[] values;
        private final int modes;

        /** What is yet to be added to the first entries of the means, so that a translation copies nothing. */
        private final double[] offsets;

        State(double[] values, int modes, double[] offsets) {
            this.offsets = offsets;
            this.values = values;
            this.modes = modes;
        }

        /** The probability of each mode: first the rungs that keep their velocity, then those that forget it. */
        public double[] weights() {
            return Arrays.copyOf(values, modes);
        }
    }

    private LadderFilter(Ladder ladder) {
        this.ladder = ladder;
        full = new FullKernel(ladder);
        byAxis = IndependentKernel.of(ladder);
        initialWeights = new double[ladder.modes()];
        Arrays.setAll(initialWeights, ladder.switching()::initial);
    }

    /**
     * All modes equally likely, with odds of 1 to 10 on a switch within a period.
     *
     * @param base a model whose state starts with position and velocity
     * @param period the usual seconds between two detections of a target
     * @param scales the factor on the base model's noise covariance in each rung
     */
    public static LadderFilter of(MotionModel base, double period, double... scales) {
        Checks.positive("period", period);
        Checks.atLeast("number of scales", scales.length, 1);
        Checks.atLeast("dimension of a state with position and velocity", base.dimension(), 2 * base.axes());
        for (double scale : scales) {
            Checks.positive("scale", scale);
        }
        DMatrixRMaj noise = base.noise(period);
        double[] redrawn = new double[base.axes()];
        for (int x = 0, v = redrawn.length; x < redrawn.length; x++, v++) {
            redrawn[x] = Math.max(noise.get(v, v), noise.get(x, x) / (period * period));
        }
        double[] even = Numbers.filled(2 * scales.length, 1);
        return new LadderFilter(new Ladder(
                base,
                period,
                scales.clone(),
                new StickyChain(even, Numbers.filled(even.length, USUAL_ODDS), even),
                redrawn,
                0,
                new double[] {1}));
    }

    /**
     * With another law of switching. Each array has one value per mode, in the order of {@link State#weights}.
     *
     * @param weights of the mode that a switch leads to
     * @param odds of a switch from each mode within one period; over another time they scale with it
     * @param initial weights of a new target's mode
     */
    public LadderFilter withSwitching(double[] weights, double[] odds, double[] initial) {
        Checks.dimension("the weights of the modes", weights.length, ladder.modes());
        return new LadderFilter(new Ladder(
                ladder.base(),
                ladder.period(),
                ladder.scales(),
                new StickyChain(weights, odds, initial),
                ladder.redrawn(),
                ladder.outlierShare(),
                ladder.outlierFactors()));
    }

    /**
     * With this share, in (0, 1), of the detections as outliers. The factors are on the standard deviations of their
     * noise: one, or one per measured value. It doubles the cost of an update. Default: none.
     */
    public LadderFilter withOutliers(double share, double... factors) {
        Checks.atLeast("number of factors on an outlier's noise", factors.length, 1);
        Arrays.stream(factors).forEach(factor -> Checks.positive("factor on an outlier's noise", factor));
        return new LadderFilter(new Ladder(
                ladder.base(),
                ladder.period(),
                ladder.scales(),
                ladder.switching(),
                ladder.redrawn(),
                Checks.fraction("share of outliers", share),
                factors.clone()));
    }

    @Override
    public MotionModel motion() {
        return ladder.base();
    }

    private LadderKernel kernel(State state) {
        return byAxis != null && state.values.length == byAxis.length() ? byAxis : full;
    }

    State state(double[] values) {
        return new State(values, ladder.modes(), NONE);
    }

    /** The values with the offsets added: a copy, unless there are none. */
    static double[] translated(LadderKernel kernel, double[] values, double[] offsets) {
        double[] moved = offsets.length == 0 ? values : Arrays.copyOf(values, values.length);
        for (int entry = 0; entry < offsets.length; entry++) {
            kernel.translate(moved, entry, offsets[entry]);
        }
        return moved;
    }

    private double[] values(State state) {
        return translated(kernel(state), state.values, state.offsets);
    }

    private double[] inFull(State state) {
        LadderKernel kernel = kernel(state);
        double[] values = values(state);
        return kernel.equals(full)
                ? values
                : full.pack(
                        state.weights(),
                        IntStream.range(0, state.modes)
                                .mapToObj(k -> kernel.mode(values, k))
                                .toList());
    }

    @Override
    public State start(Gaussian prior) {
        Checks.dimension("prior", prior.dimension(), motion().dimension());
        return state((byAxis != null && byAxis.holds(prior) ? byAxis : full).pack(initialWeights, prior));
    }

    @Override
    public State predict(State state, double dt) {
        if (Checks.nonNegative("time step", dt) == 0) {
            return state;
        }
        double[] now = values(state);
        double[] next = state.offsets.length > 0 ? now : new double[now.length];
        kernel(state).predict(now, dt, next);
        return state(next);
    }

    @Override
    public Gaussian estimate(State state) {
        return kernel(state).collapse(values(state), state.values);
    }

    /**
     * The state without this share, in (0, 1), of its probability, taken from the modes that stray farthest. The
     * variance of a prediction comes almost wholly from rare leaps; that of the trimmed state says where the target
     * most likely is.
     */
    public State trimmed(State state, double share) {
        double left = Checks.fraction("trimmed share", share);
        double[] values = Arrays.copyOf(values(state), state.values.length);
        double[] spreads = kernel(state).spreads(values, mean(state));
        for (int count = 0; count < spreads.length && left > 0; count++) {
            int widest = Numbers.argMax(spreads);
            double cut = Math.min(left, values[widest]);
            left -= cut;
            values[widest] -= cut;
            spreads[widest] = -1;
        }
        for (int k = 0; k < spreads.length; k++) {
            values[k] /= 1 - share;
        }
        return state(values);
    }

    /**
     * The state dt seconds later, as far as the targets' past suggests. {@link #predict} keeps every mode possible, so
     * that no surprise ends a track, and over many periods those modes make up most of its variance. A forecast leaves
     * out the modes to which no target has been seen to switch, and is {@link #trimmed} by 2 %.
     */
    public State forecast(State state, double dt) {
        StickyChain chain = ladder.switching();
        double floor = UNSEEN * Arrays.stream(chain.weights()).min().orElseThrow();
        double usualOdds = Numbers.median(Arrays.copyOfRange(chain.numbers(), state.modes, 2 * state.modes));
        double[] values = Arrays.copyOf(values(state), state.values.length);
        double total = 0;
        for (int k = 0; k < state.modes; k++) {
            // A mode that targets start in and never leave has no switches to it, and shows by its low odds of leaving.
            boolean shown = chain.weight(k) > floor || chain.odds(k) < usualOdds / 2;
            values[k] *= shown ? 1 : UNSEEN_WEIGHT;
            total += values[k];
        }
        for (int k = 0; k < state.modes; k++) {
            values[k] /= total;
        }
        return trimmed(withSeenSwitches(floor).predict(state(values), dt), TRIMMED);
    }

    /** The filter whose switches lead only to the modes with more than this weight, and as often as that excess says. */
    private LadderFilter withSeenSwitches(double floor) {
        LadderFilter seen = forecaster;
        if (seen == null) {
            int modes = ladder.modes();
            double[] excess = Arrays.stream(ladder.switching().weights())
                    .map(weight -> Math.max(0, weight - floor) + Float.MIN_NORMAL)
                    .toArray();
            double[] odds = Arrays.copyOfRange(ladder.switching().numbers(), modes, 2 * modes);
            seen = withSwitching(excess, Numbers.scaled(odds, Numbers.sum(excess)), initialWeights);
            forecaster = seen;
        }
        return seen;
    }

    @Override
    public double[] mean(State state) {
        return kernel(state).centre(values(state), state.values);
    }

    @Override
    public State translate(State state, double... offsets) {
        Checks.between("number of offsets", offsets.length, 0, motion().dimension());
        return new State(values(state), state.modes, Arrays.copyOf(offsets, offsets.length));
    }

    @Override
    public Expectation<State> expect(State state, MeasurementModel model) {
        return expectation(state, model);
    }

    LadderExpectation expectation(State state, MeasurementModel model) {
        Checks.dimension("the position that the measurement model reads", model.axes(), motion().axes());
        MeasurementModel own = model instanceof ImageBox ? Position.of(model.noise()) : model;
        return kernel(state).equals(full) || IndependentKernel.suits(own)
                ? new LadderExpectation(this, kernel(state), state.values, state.offsets, own)
                : new LadderExpectation(this, full, inFull(state), NONE, own);
    }

    @Override
    public State merge(List<State> states, double[] weights) {
        double[] shares = Mixture.of(states, weights).weights();
        boolean alike = states.stream().allMatch(state -> state.values.length == states.get(0).values.length);
        LadderKernel kernel = alike ? kernel(states.get(0)) : full;
        double[] merged = alike ? values(states.get(0)) : inFull(states.get(0));
        double total = shares[0];
        for (int i = 1; i < shares.length; i++) {
            total += shares[i];
            if (shares[i] > 0) {
                merged = kernel.blend(merged, alike ? values(states.get(i)) : inFull(states.get(i)), shares[i] / total);
            }
        }
        return state(merged);
    }

    /**
     * The weights step back exactly, given the filter's (Kim, "Dynamic linear models with Markov-switching"). Under the
     * smoothed weights, the states now and next have a joint mean and covariance, which give one Rauch-Tung-Striebel
     * step. All modes share its result.
     */
    @Override
    public State smooth(State filtered, double dt, State smoothedNext) {
        LadderKernel kernel = kernel(filtered);
        LadderStepBack step = new LadderStepBack(ladder, kernel, values(filtered), dt, smoothedNext.values);
        return state(
                kernel instanceof VelocityKernel axes && kernel.equals(kernel(smoothedNext))
                        ? step.byAxis(axes, values(smoothedNext))
                        : step.general(estimate(smoothedNext)));
    }

    @Override
    public double[] encode(State state) {
        return values(state).clone();
    }

    @Override
    public State decode(double[] numbers) {
        if (byAxis == null || numbers.length != byAxis.length()) {
            Checks.dimension("a saved state of this filter", numbers.length, full.length());
        }
        return state(numbers.clone());
    }
}
