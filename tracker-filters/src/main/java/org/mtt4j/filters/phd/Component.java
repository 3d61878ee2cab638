package org.mtt4j.filters.phd;

import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.Trail;

/**
 * One term of the intensity.
 *
 * @param label the target that it stands for; components with one label are alternatives
 * @param weight the expected number of targets in it
 * @param state the filter's state
 * @param existence the chance that its target exists, which unlike the weight outlasts a miss
 * @param confirmed whether its label has been reported
 * @param deadline when it ends without a further detection
 * @param detection what it took in this scan, if no other component has more of that
 * @param trail its hits, if history is kept
 * @param <S> the filter's state
 */
record Component<S>(
        long label,
        double weight,
        S state,
        double existence,
        boolean confirmed,
        double deadline,
        @Nullable Detection detection,
        Trail trail) {
    static <S> Component<S> unnamed(long label, double weight, S state) {
        return new Component<>(
                label, weight, state, Math.min(1, weight), false, Double.POSITIVE_INFINITY, null, Trail.EMPTY);
    }

    Component<S> named(long newLabel, boolean nowConfirmed) {
        return new Component<>(
                newLabel,
                weight,
                state,
                existence,
                nowConfirmed,
                deadline,
                detection,
                newLabel == label ? trail : Trail.EMPTY);
    }

    void write(StateWriter out, Filter<S> filter) {
        out.whole(label)
                .number(weight)
                .numbers(filter.encode(state))
                .number(existence)
                .flag(confirmed)
                .number(deadline)
                .detection(detection);
    }

    static <S> Component<S> read(StateReader in, Filter<S> filter) {
        return new Component<>(
                in.whole(),
                in.number(),
                filter.decode(in.numbers()),
                in.number(),
                in.flag(),
                in.number(),
                in.detection(),
                Trail.EMPTY);
    }

    /**
     * As a target of its own. Any false detection near a target gets a weight near 1, so this one must still prove
     * itself.
     */
    Component<S> offshoot(long newLabel) {
        return new Component<>(newLabel, weight, state, 0.2, false, deadline, detection, Trail.EMPTY);
    }
}
