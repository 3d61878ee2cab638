package org.mtt4j.auto.internal.smoothing;

import org.mtt4j.core.AttributeFilter;
import org.mtt4j.core.Filter;
import org.mtt4j.filters.LadderFilter;
import org.mtt4j.filters.SmoothingFilter;

/**
 * Smooths and trims the states of any filter that can, also inside an {@link AttributeFilter}. Others stay as they are.
 */
public final class AnyFilter {

    /** Chosen: so little that an ellipse of 95 % keeps about its meaning. */
    private static final double TRIMMED = 0.02;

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

    /** A predicted state without its far tail. */
    @SuppressWarnings("unchecked") // The states are the filter's.
    public static <S> S trim(Filter<S> filter, S predicted) {
        if (filter instanceof AttributeFilter<?> outer) {
            return trimInner(outer, predicted);
        }
        return filter instanceof LadderFilter ladder
                ? (S) ladder.trimmed((LadderFilter.State) predicted, TRIMMED)
                : predicted;
    }

    @SuppressWarnings("unchecked") // The states are the filter's.
    private static <S, T> S trimInner(AttributeFilter<T> filter, S predicted) {
        AttributeFilter.State<T> own = (AttributeFilter.State<T>) predicted;
        return (S) own.withInner(trim(filter.inner(), own.inner()));
    }
}
