package org.mtt4j.auto.internal.smoothing;

import org.mtt4j.core.AttributeFilter;
import org.mtt4j.core.Filter;
import org.mtt4j.filters.LadderFilter;
import org.mtt4j.filters.SmoothingFilter;

/**
 * Smooths and forecasts the states of any filter that can, also inside an {@link AttributeFilter}. Others stay as they are.
 */
public final class AnyFilter {

    private AnyFilter() {}

    static <S> S smooth(Filter<S> filter, S filtered, double dt, S later) {

        if (filter instanceof AttributeFilter<?> outer) {
            return smoothInner(outer, filtered, dt, later);
        }
        return filter instanceof SmoothingFilter<S> smoothing ? smoothing.smooth(filtered, dt, later) : filtered;
    }

    /** The attributes stay as they were filtered. */
    @SuppressWarnings("unchecked") // The states are the filter's.
    private static <S, T> S smoothInner(AttributeFilter<T> filter, S filtered, double dt, S later) {
        AttributeFilter.State<T> own = (AttributeFilter.State<T>) filtered;
        return (S) own.withInner(smooth(filter.inner(), own.inner(), dt, ((AttributeFilter.State<T>) later).inner()));
    }

    /** The state dt seconds later, without the far tail that a ladder's prediction has. */
    @SuppressWarnings("unchecked") // The states are the filter's.
    public static <S> S forecast(Filter<S> filter, S state, double dt) {
        if (filter instanceof AttributeFilter<?> outer) {
            return forecastInner(outer, state, dt);
        }
        return filter instanceof LadderFilter ladder
                ? (S) ladder.forecast((LadderFilter.State) state, dt)
                : filter.predict(state, dt);
    }

    @SuppressWarnings("unchecked") // The states are the filter's.
    private static <S, T> S forecastInner(AttributeFilter<T> filter, S state, double dt) {
        AttributeFilter.State<T> own = (AttributeFilter.State<T>) state;
        return (S) own.withInner(forecast(filter.inner(), own.inner(), dt));
    }
}
