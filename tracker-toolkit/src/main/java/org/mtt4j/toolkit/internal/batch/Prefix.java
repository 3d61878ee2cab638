package org.mtt4j.toolkit.internal.batch;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A track up to one detection. The update is made only when the state is asked for. */
final class Prefix<S> {
    final Node<S> last;
    final double score;
    final int hits;

    /** What the last detection added to the score. */
    final double step;

    /** The seconds before the last detection; NaN at the first. */
    final double gap;

    private final Supplier<S> update;
    private @Nullable S state;

    Prefix(Node<S> last, int hits, double score, double step, double gap, Supplier<S> update) {
        this.last = last;
        this.score = score;
        this.hits = hits;
        this.step = step;
        this.gap = gap;
        this.update = update;
    }

    S state() {
        if (state == null) {
            state = update.get();
        }
        return state;
    }
}
