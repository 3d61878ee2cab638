package org.mtt4j.filters;

import org.mtt4j.core.Filter;

/**
 * A filter that can also carry later knowledge back in time, for {@link Smoother}.
 *
 * @param <S> the filter's state
 */
public interface SmoothingFilter<S> extends Filter<S> {

    /** One backward step: the filtered state at some time, improved by the smoothed state dt seconds later. */
    S smooth(S filtered, double dt, S smoothedNext);
}
