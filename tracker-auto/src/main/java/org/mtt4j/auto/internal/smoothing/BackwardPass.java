package org.mtt4j.auto.internal.smoothing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.mtt4j.core.Filter;
import org.mtt4j.core.internal.Numbers;

/**
 * The backward pass of fixed-interval smoothing, for any filter (Rauch, Tung and Striebel, "Maximum likelihood
 * estimates of linear dynamic systems"). It takes a track's filtered states, and gives the state at any time in the
 * light of them all. Immutable.
 *
 * @param <S> the filter's state
 */
public final class BackwardPass<S> {
    private final double[] times;
    private final List<S> filtered;
    private final List<S> smoothed;
    private final BiFunction<S, Double, S> predict;
    private final Step<S> step;

    /** Improves a filtered state by the smoothed one that is dt seconds later. */
    interface Step<S> {
        S back(S filtered, double dt, S later);
    }

    BackwardPass(double[] times, List<S> filtered, BiFunction<S, Double, S> predict, Step<S> step) {
        this.times = times;
        this.filtered = filtered;
        this.predict = predict;
        this.step = step;
        smoothed = new ArrayList<>(filtered);
        for (int i = times.length - 2; i >= 0; i--) {
            double dt = times[i + 1] - times[i];
            smoothed.set(i, dt == 0 ? smoothed.get(i + 1) : step.back(filtered.get(i), dt, smoothed.get(i + 1)));
        }
    }

    /** From at least one state, with times that do not fall. A filter that cannot smooth keeps its filtered states. */
    public static <S> BackwardPass<S> of(Filter<S> filter, double[] times, List<S> filtered) {
        return new BackwardPass<>(
                times, filtered, filter::predict, (state, dt, later) -> AnyFilter.smooth(filter, state, dt, later));
    }

    /** The smoothed state in place of one of the filtered ones. */
    S get(int index) {
        return smoothed.get(index);
    }

    /** Before the first state and after the last, it is a prediction. */
    public S at(double time) {
        int before = Numbers.firstWhere(times.length, i -> times[i] > time) - 1;
        int nearest = Math.max(0, before);
        if (times[nearest] == time) {
            return smoothed.get(nearest);
        }
        if (before < 0 || before == times.length - 1) {
            return predict.apply(smoothed.get(nearest), time - times[nearest]);
        }
        return step.back(
                predict.apply(filtered.get(before), time - times[before]),
                times[before + 1] - time,
                smoothed.get(before + 1));
    }
}
