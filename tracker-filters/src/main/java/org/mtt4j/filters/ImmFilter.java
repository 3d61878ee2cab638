package org.mtt4j.filters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.LinearSystems;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.motion.ConstantVelocity;

/**
 * The interacting multiple model filter: a target switches between modes, each with a filter of its own (Blom and
 * Bar-Shalom, "The interacting multiple model algorithm for systems with Markovian switching coefficients"). Switching
 * runs in continuous time, so any time step is right. Immutable.
 *
 * <p>Modes may have states of different lengths; they share position and velocity, and estimates hold those alone.
 * Cost: the modes' steps, and one merge per mode.
 *
 * <pre>{@code
 * KalmanFilter calm = new KalmanFilter(ConstantVelocity.inPlane(0.1));
 * KalmanFilter agile = new KalmanFilter(ConstantVelocity.inPlane(50));
 * Tracker tracker = JpdaTracker.using(ImmFilter.of(List.of(calm, agile), 20)).build();
 * }</pre>
 *
 * @param <S> the state of one mode's filter
 */
public final class ImmFilter<S> implements SmoothingFilter<Mixture<S>> {
    private final List<Filter<S>> modes;
    private final double[] shares;
    private final DoubleFunction<double[]> transitions;
    private final boolean alike;
    private final MotionModel layout;

    private ImmFilter(List<Filter<S>> modes, double[] shares, DoubleFunction<double[]> transitions) {
        this.modes = modes;
        this.shares = shares;
        this.transitions = transitions;
        MotionModel first = modes.get(0).motion();
        modes.forEach(mode ->
                Checks.dimension("the position of each mode", mode.motion().axes(), first.axes()));
        alike = modes.stream()
                .allMatch(mode -> mode.motion().dimension() == first.dimension()
                        && (first.dimension() == 2 * first.axes()
                                || mode.motion().getClass().equals(first.getClass())));
        MotionModel fastest = modes.stream()
                .map(Filter::motion)
                .max(Comparator.comparingDouble(motion -> motion.initialSigma(motion.axes())))
                .orElseThrow();
        layout = alike
                ? fastest
                : ConstantVelocity.of(IntStream.range(0, first.axes())
                        .mapToDouble(axis -> Math.pow(fastest.initialSigma(first.axes() + axis), 2) / 200)
                        .toArray());
    }

    /** Modes that are equally common. A target picks its mode anew about once in this many seconds. */
    public static <S> ImmFilter<S> of(List<? extends Filter<S>> modes, double seconds) {
        double[] equal = new double[modes.size()];
        Arrays.fill(equal, 1);
        return of(modes, seconds, equal);
    }

    /** The same, with the share of time that targets spend in each mode. */
    public static <S> ImmFilter<S> of(List<? extends Filter<S>> modes, double seconds, double... shares) {
        double[] usual = Mixture.of(modes, shares).weights();
        int count = usual.length;
        Checks.positive("time between switches", seconds);
        return new ImmFilter<>(List.copyOf(modes), usual, dt -> {
            double leave = -Math.expm1(-dt / seconds);
            double[] matrix = new double[count * count];
            for (int i = 0; i < count; i++) {
                for (int j = 0; j < count; j++) {
                    matrix[i * count + j] = leave * usual[j] + (i == j ? 1 - leave : 0);
                }
            }
            return matrix;
        });
    }

    /**
     * The same modes with any rates of switching, per second, from the row's mode to the column's. The diagonal is
     * ignored.
     */
    public ImmFilter<S> withRates(DMatrixRMaj rates) {
        int count = modes.size();
        Checks.dimension("rates", rates.numRows, count);
        Checks.dimension("rates", rates.numCols, count);
        double[] generator = new double[count * count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                if (i != j) {
                    generator[i * count + j] = Checks.nonNegative("rate of switching", rates.get(i, j));
                    generator[i * count + i] -= rates.get(i, j);
                }
            }
        }
        double fastest = -2 * Arrays.stream(generator).min().orElseThrow();
        return new ImmFilter<>(
                modes,
                shares,
                dt -> LinearSystems.discretise(generator, new double[count * count], count, dt, fastest)[0]);
    }

    @Override
    public MotionModel motion() {
        return layout;
    }

    @Override
    public Mixture<S> start(Gaussian prior) {
        Checks.dimension("prior", prior.dimension(), layout.dimension());
        return Mixture.of(
                modes.stream()
                        .map(mode -> mode.start(
                                alike
                                        ? prior
                                        : joined(
                                                prior,
                                                Gaussian.independent(
                                                        new double[mode.motion().dimension()],
                                                        IntStream.range(
                                                                        0,
                                                                        mode.motion()
                                                                                .dimension())
                                                                .mapToDouble(i -> i < prior.dimension()
                                                                        ? 0
                                                                        : mode.motion()
                                                                                .initialSigma(i))
                                                                .toArray()))))
                        .toList(),
                shares);
    }

    /** The head of one Gaussian, followed by the further entries of another. */
    private static Gaussian joined(Gaussian head, Gaussian whole) {
        int n = whole.dimension();
        int shared = head.dimension();
        double[] mean = new double[n];
        double[] covariance = new double[n * n];
        for (int i = 0; i < n; i++) {
            Gaussian source = i < shared ? head : whole;
            mean[i] = source.mean(i);
            for (int j = 0; j < n; j++) {
                covariance[i * n + j] = (i < shared) == (j < shared) ? source.covariance(i, j) : 0;
            }
        }
        return Gaussian.adopt(mean, covariance);
    }

    /** The states of all modes, weighted, as one state of this mode. */
    private S mixed(int mode, List<S> parts, double[] weights) {
        Filter<S> own = modes.get(mode);
        if (!(Numbers.sum(weights) > 0)) {
            return parts.get(mode);
        }
        if (alike) {
            return own.merge(parts, weights);
        }
        Gaussian whole = own.estimate(parts.get(mode));
        return own.start(Gaussian.merge(
                IntStream.range(0, weights.length)
                        .mapToObj(i -> i == mode ? whole : joined(shared(i, parts.get(i)), whole))
                        .toList(),
                weights));
    }

    private Gaussian shared(int mode, S part) {
        return modes.get(mode).estimate(part).head(layout.dimension());
    }

    /** For each next mode, the chance of each present one together with it. */
    private double[][] flows(Mixture<S> state, double dt) {
        int count = modes.size();
        Checks.dimension("modes of the state", state.size(), count);
        double[] matrix = transitions.apply(dt);
        double[][] flows = new double[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                flows[j][i] = state.weight(i) * Math.max(0, matrix[i * count + j]);
            }
        }
        return flows;
    }

    @Override
    public Mixture<S> predict(Mixture<S> state, double dt) {
        if (Checks.nonNegative("time step", dt) == 0) {
            return state;
        }
        double[][] flows = flows(state, dt);
        double[] weights = new double[flows.length];
        List<S> parts = new ArrayList<>(flows.length);
        for (int j = 0; j < flows.length; j++) {
            weights[j] = Numbers.sum(flows[j]);
            parts.add(modes.get(j).predict(mixed(j, state.parts(), flows[j]), dt));
        }
        return Mixture.of(parts, weights);
    }

    @Override
    public Expectation<Mixture<S>> expect(Mixture<S> state, MeasurementModel model) {
        List<Expectation<S>> parts = new ArrayList<>(state.size());
        for (int j = 0; j < state.size(); j++) {
            parts.add(modes.get(j).expect(state.parts().get(j), model));
        }
        return new MixtureExpectation<>(Mixture.of(parts, state.weights()), model);
    }

    @Override
    public Gaussian estimate(Mixture<S> state) {
        List<Gaussian> parts = new ArrayList<>(state.size());
        for (int j = 0; j < state.size(); j++) {
            parts.add(shared(j, state.parts().get(j)));
        }
        return Gaussian.merge(parts, state.weights());
    }

    @Override
    public Mixture<S> merge(List<Mixture<S>> states, double[] weights) {
        double[] scaled = Mixture.of(states, weights).weights();
        double[] totals = new double[modes.size()];
        List<S> parts = new ArrayList<>();
        for (int j = 0; j < totals.length; j++) {
            double[] own = new double[scaled.length];
            List<S> same = new ArrayList<>();
            for (int k = 0; k < own.length; k++) {
                own[k] = scaled[k] * states.get(k).weight(j);
                same.add(states.get(k).parts().get(j));
            }
            totals[j] = Numbers.sum(own);
            parts.add(modes.get(j).merge(same, own));
        }
        return Mixture.of(parts, totals);
    }

    /**
     * Each mode steps back from its own mixed start, and the results are mixed by the smoothed chances of switching
     * (after Kim, "Dynamic linear models with Markov-switching").
     */
    @Override
    public Mixture<S> smooth(Mixture<S> filtered, double dt, Mixture<S> smoothedNext) {
        double[][] flows = flows(filtered, dt);
        int count = flows.length;
        double[][] back = new double[count][count];
        List<S> stepped = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            stepped.add(Smoother.smoothing(modes.get(j))
                    .smooth(
                            mixed(j, filtered.parts(), flows[j]),
                            dt,
                            smoothedNext.parts().get(j)));
            double total = Numbers.sum(flows[j]);
            for (int i = 0; i < count && total > 0; i++) {
                back[i][j] = flows[j][i] / total * smoothedNext.weight(j);
            }
        }
        return Mixture.of(
                IntStream.range(0, count)
                        .mapToObj(i -> mixed(i, stepped, back[i]))
                        .toList(),
                Arrays.stream(back).mapToDouble(Numbers::sum).toArray());
    }

    @Override
    public Mixture<S> translate(Mixture<S> state, double... offsets) {
        return Mixture.exactly(
                IntStream.range(0, state.size())
                        .mapToObj(j -> modes.get(j).translate(state.parts().get(j), offsets))
                        .toList(),
                state.weights());
    }

    @Override
    public double[] encode(Mixture<S> state) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (int j = 0; j < state.size(); j++) {
            double[] part = modes.get(j).encode(state.parts().get(j));
            numbers.add(state.weight(j)).add(part.length);
            Arrays.stream(part).forEach(numbers);
        }
        return numbers.build().toArray();
    }

    @Override
    public Mixture<S> decode(double[] numbers) {
        double[] weights = new double[modes.size()];
        List<S> parts = new ArrayList<>();
        int at = 0;
        for (int j = 0; j < weights.length; j++) {
            int length = Checks.between(
                    "the length of a saved mode",
                    at + 2 <= numbers.length ? (int) numbers[at + 1] : -1,
                    0,
                    numbers.length - at - 2);
            weights[j] = numbers[at];
            parts.add(modes.get(j).decode(Arrays.copyOfRange(numbers, at + 2, at + 2 + length)));
            at += 2 + length;
        }
        Checks.dimension("a saved state of this filter", numbers.length, at);
        return Mixture.exactly(parts, weights);
    }
}
