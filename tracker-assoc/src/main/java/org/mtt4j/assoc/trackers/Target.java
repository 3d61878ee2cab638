package org.mtt4j.assoc.trackers;

import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.Trail;

/**
 * One track at one time.
 *
 * @param id 0 until it is first confirmed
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

    Target<S> named(long newId) {
        return new Target<>(newId, time, state, standing, deadline, detection, trail);
    }

    void write(StateWriter out, Filter<S> filter) {
        out.whole(id)
                .number(time)
                .numbers(filter.encode(state))
                .number(standing.existence())
                .number(standing.hidden())
                .number(standing.floor())
                .flag(standing.confirmed())
                .count(standing.scans())
                .count(standing.hits())
                .count(standing.misses())
                .number(deadline)
                .detection(detection);
    }

    static <S> Target<S> read(StateReader in, Filter<S> filter) {
        return new Target<>(
                in.whole(),
                in.number(),
                filter.decode(in.numbers()),
                new Standing(in.number(), in.number(), in.number(), in.flag(), in.count(), in.count(), in.count()),
                in.number(),
                in.detection(),
                Trail.EMPTY);
    }

    Target<S> coasted(double newTime, S predicted, Standing newStanding) {
        return new Target<>(id, newTime, predicted, newStanding, deadline, null, trail);
    }
}
