package org.mtt4j.assoc.internal.pmbm;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.Look;
import org.mtt4j.core.internal.tracking.Trail;

/**
 * One hypothesis about one possible target. Global hypotheses share it by identity. Immutable.
 *
 * @param <S> the filter's state
 */
final class Bernoulli<S> {
    /** The mark of its first detection. */
    final long label;

    /** Those of its recent detections, oldest first. */
    final long[] marks;

    final double existence;
    final S state;
    final double time;

    /** When it ends without a further detection. */
    final double deadline;

    /** What it took in the last scan. */
    final @Nullable Detection detection;

    final Trail trail;

    private Bernoulli(
            long label,
            long[] marks,
            double existence,
            S state,
            double time,
            double deadline,
            @Nullable Detection detection,
            Trail trail) {
        this.label = label;
        this.marks = marks;
        this.existence = existence;
        this.state = state;
        this.time = time;
        this.deadline = deadline;
        this.detection = detection;
        this.trail = trail;
    }

    /** A detection that no known target takes is a new target's or false: r = β / (β + λ). */
    static <S> Optional<Bernoulli<S>> born(Look<S> look, int j) {
        double existence = look.birthDensity(j) / (look.birthDensity(j) + look.clutterDensity(j));
        return look.start(j)
                .map(state -> new Bernoulli<>(
                        look.mark(j),
                        new long[] {look.mark(j)},
                        existence,
                        state,
                        look.scan().time(),
                        look.deadline(),
                        look.detection(j),
                        look.firstTrail(j)));
    }

    /** A target that is known from elsewhere. */
    static <S> Bernoulli<S> seeded(long label, double existence, S state, double time, double deadline) {
        return new Bernoulli<>(label, new long[] {label}, existence, state, time, deadline, null, Trail.EMPTY);
    }

    /** Marks before the horizon are forgotten. */
    Bernoulli<S> missed(Look<S> look, S predicted, double newExistence, long horizon) {
        return new Bernoulli<>(
                label,
                since(horizon).toArray(),
                newExistence,
                predicted,
                look.scan().time(),
                deadline,
                null,
                trail);
    }

    Bernoulli<S> detected(Look<S> look, int j, S updated, long horizon) {
        long[] recent =
                LongStream.concat(since(horizon), LongStream.of(look.mark(j))).toArray();
        return new Bernoulli<>(
                label,
                recent,
                1,
                updated,
                look.scan().time(),
                look.deadline(),
                look.detection(j),
                look.extend(trail, j));
    }

    private LongStream since(long horizon) {
        return Arrays.stream(marks).filter(mark -> mark >= horizon);
    }

    Bernoulli<S> with(double newExistence, S newState) {
        return new Bernoulli<>(label, marks, newExistence, newState, time, deadline, detection, trail);
    }

    /** Its label and its recent marks. Two that have one of these in common exclude each other. */
    long[] keys() {
        long[] keys = Arrays.copyOf(marks, marks.length + 1);
        keys[marks.length] = label;
        return keys;
    }

    long lastMark() {
        return marks.length == 0 ? label : marks[marks.length - 1];
    }

    void write(StateWriter out, Filter<S> filter) {
        out.whole(label)
                .wholes(marks)
                .number(existence)
                .numbers(filter.encode(state))
                .number(time)
                .number(deadline);
    }

    static <S> Bernoulli<S> read(StateReader in, Filter<S> filter) {
        return new Bernoulli<>(
                in.whole(),
                in.wholes(),
                in.number(),
                filter.decode(in.numbers()),
                in.number(),
                in.number(),
                null,
                Trail.EMPTY);
    }
}
