package org.mtt4j.core.internal;

import java.util.function.Function;

/**
 * An expectation that can update its predicted state in place, which saves a copy of a large one.
 *
 * @param <D> a detection
 * @param <S> the filter's state
 */
public interface InPlaceUpdate<D, S> {
    /** As its usual update, but nobody may use the predicted state again, or any expectation of it. */
    S updateInPlace(D detection);

    /** Updates in place where the expectation can, and otherwise by its usual update. */
    @SuppressWarnings("unchecked") // Both updates of one expectation have the same types.
    static <D, S> S of(Object expectation, D detection, Function<D, S> usual) {
        return expectation instanceof InPlaceUpdate<?, ?> own
                ? ((InPlaceUpdate<D, S>) own).updateInPlace(detection)
                : usual.apply(detection);
    }
}
