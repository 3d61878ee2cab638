package org.mtt4j.filters;

import java.util.ArrayList;
import java.util.List;
import org.mtt4j.core.Filter;
import org.mtt4j.core.internal.Checks;

/**
 * The fixed-interval smoother (Rauch, Tung and Striebel, "Maximum likelihood estimates of linear dynamic
 * systems"). Cost: one prediction and one O(n³) solve per state.
 */
public final class Smoother {
    private Smoother() {}

    /**
     * Each state given all measurements, from the states given the measurements up to their own times (in
     * seconds, ascending).
     */
    public static <S> List<S> smooth(SmoothingFilter<S> filter, List<S> filtered, double[] times) {
        Checks.dimension("times", times.length, filtered.size());
        List<S> smoothed = new ArrayList<>(filtered);
        for (int k = times.length - 2; k >= 0; k--) {
            double dt = Checks.nonNegative("time step", times[k + 1] - times[k]);
            smoothed.set(k, dt == 0 ? smoothed.get(k + 1) : filter.smooth(smoothed.get(k), dt, smoothed.get(k + 1)));
        }
        return smoothed;
    }

    static <S> SmoothingFilter<S> smoothing(Filter<S> filter) {
        if (filter instanceof SmoothingFilter<S> able) {
            return able;
        }
        throw new IllegalArgumentException(filter.getClass().getSimpleName() + " cannot smooth");
    }
}
