package org.mtt4j.auto.internal.state;

import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries ids from one set of tracks to another that was made from the same detections. The caller offers each pair of
 * tracks that shares a detection, the most telling first. A pair is matched if both are still free.
 *
 * @param <O> an old track, or its id
 * @param <N> a new track
 */
public final class IdMatcher<O, N> {
    private final Set<O> oldTaken = new HashSet<>();
    private final Set<N> newTaken = new HashSet<>();
    private final BiConsumer<O, N> matched;

    public IdMatcher(BiConsumer<O, N> matched) {
        this.matched = matched;
    }

    /** Null stands for no track, which matches nothing. */
    public void offer(@Nullable O old, @Nullable N fresh) {
        if (old != null && fresh != null && !oldTaken.contains(old) && newTaken.add(fresh)) {
            oldTaken.add(old);
            matched.accept(old, fresh);
        }
    }
}
