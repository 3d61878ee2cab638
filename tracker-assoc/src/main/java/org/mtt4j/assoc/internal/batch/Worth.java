package org.mtt4j.assoc.internal.batch;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.Numbers;

/**
 * What a chain of detections adds to the log likelihood: ln(1 + eᴸ) for the score L, the sum over both readings, target
 * and clutter. A filter forgets, so a future is filtered under a new past only until its steps agree with those that it
 * had before. This needs no backward filter, and so works with any motion model. Until then the value is optimistic.
 */
final class Worth {
    static final Worth NOTHING = new Worth();

    /** Chosen: the most detections of a future that are filtered to see how well it follows a new past. */
    private static final int LOOK_AHEAD = 10;

    /** Chosen: a better past can lift so many steps of a future to the best of those near them, and by this besides. */
    private static final int LIFTED = 2;

    private static final double SLACK = 5;

    /** Chosen: a value that has fallen by this may no longer be wanted. */
    private static final double SETBACK = 3;

    private double value;
    private @Nullable Prefix past;

    /** The next detection to filter; none once the value is exact. */
    private @Nullable Node future;

    /** The score of the future as it was filtered before, up to the track's end. */
    private double rest;

    private int filtered;

    private Worth() {}

    /** Of a past followed by a future, or by none. Nothing is known of the time after the horizon. */
    static Worth of(TrackScore<?> scores, Prefix past, @Nullable Node future, Layer horizon) {
        Worth worth = new Worth();
        worth.rest = future == null ? 0 : future.step + scores.tail(future, horizon);
        if (future != null && past.last.equals(future.filteredFrom) && past.isAsFiltered()) {
            worth.value = Numbers.softplus(past.score + worth.rest);
        } else {
            worth.hope(past, future, scores, horizon);
        }
        return worth;
    }

    private void hope(Prefix prefix, @Nullable Node next, TrackScore<?> scores, Layer horizon) {
        past = prefix;
        future = next;
        double lift = next == null ? 0 : lift(prefix, next);
        value = Numbers.softplus(next == null ? scores.ended(prefix, horizon) : prefix.score + rest + lift);
        if (lift == Double.POSITIVE_INFINITY) {
            step(scores, horizon);
        }
    }

    private double lift(Prefix prefix, Node next) {
        double best = prefix.from == null ? prefix.step : Math.max(prefix.step, prefix.from.step);
        double sum = 0;
        int lifted = 0;
        Node node = next;
        for (int count = 0; node != null && count < 2 * LIFTED; count++, node = node.after) {
            best = Math.max(best, node.step);
            if (count < LIFTED) {
                sum += node.step;
                lifted++;
            }
        }
        // Steps without a velocity are no measure of what is possible.
        return prefix.hits > 3 || node != null
                ? lifted * best - sum + SLACK / (1 + filtered)
                : Double.POSITIVE_INFINITY;
    }

    private void step(TrackScore<?> scores, Layer horizon) {
        Node next = Objects.requireNonNull(future);
        Prefix longer = Objects.requireNonNull(past).extend(next);
        rest -= next.step;
        if (Math.abs(longer.step - next.step) < Prefix.ALIKE || ++filtered == LOOK_AHEAD) {
            value = Numbers.softplus(longer.score + rest);
            future = null;
        } else {
            hope(longer, next.after, scores, horizon);
        }
    }

    double value() {
        return value;
    }

    /** Filters on, until the value is exact or has had a setback. Returns whether it was not exact. */
    boolean refine(TrackScore<?> scores, Layer horizon) {
        boolean open = future != null;
        for (double least = value - SETBACK; future != null && value > least; ) {
            step(scores, horizon);
        }
        return open;
    }
}
