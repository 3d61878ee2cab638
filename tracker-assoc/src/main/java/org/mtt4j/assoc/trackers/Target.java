package org.mtt4j.assoc.trackers;

import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.internal.tracking.Trail;

/**
 * One track at one time.
 *
 * @param id 0 until it is confirmed
 * @param time of the state, in seconds
 * @param state the filter's state
 * @param standing its evidence
 * @param deadline the time at which it ends without a further detection
 * @param detection what it took at this time
 * @param trail its hits, if history is kept
 * @param <S> the filter's state
 */
record Target<S>(
        long id,
        double time,
        S state,
        Standing standing,
        double deadline,
        @Nullable Detection detection,
        Trail trail) {

    /** The same state as a new, unconfirmed track. */
    Target<S> anonymous() {
        return new Target<>(0, time, state, standing, deadline, detection, Trail.EMPTY);
    }

    Target<S> named(long newId) {
        return new Target<>(newId, time, state, standing, deadline, detection, trail);
    }
}
