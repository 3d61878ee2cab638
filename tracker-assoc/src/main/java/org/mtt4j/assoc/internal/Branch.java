package org.mtt4j.assoc.internal;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.Belief;
import org.mtt4j.core.internal.tracking.Look;
import org.mtt4j.core.internal.tracking.Trail;

/**
 * One possible course of one target: the detections that it took, and the state and score that follow. Immutable, and
 * compared by identity, since hypotheses share their branches.
 */
public final class Branch<S> {
    /** The mark of its first detection. */
    public final long label;

    public final double time;
    public final S state;

    /** The log likelihood ratio against all its detections being false. */
    public final double score;

    /** The chance that the target is still there, if it ever was. */
    public final double alive;

    public final int misses;
    public final double deadline;

    /** The marks of its detections that are still open to revision, ascending. */
    public final long[] marks;

    /** A fingerprint of its earlier detections; 0 if it has none. */
    public final long decided;

    public final long lastMark;
    public final @Nullable Detection detection;
    public final Trail trail;

    private Branch(
            long label,
            double time,
            S state,
            double score,
            double alive,
            int misses,
            double deadline,
            long[] marks,
            long decided,
            long lastMark,
            @Nullable Detection detection,
            Trail trail) {
        this.label = label;
        this.time = time;
        this.state = state;
        this.score = score;
        this.alive = alive;
        this.misses = misses;
        this.deadline = deadline;
        this.marks = marks;
        this.decided = decided;
        this.lastMark = lastMark;
        this.detection = detection;
        this.trail = trail;
    }

    /** A target first seen in this detection, if the sensor can place it. */
    public static <S> Optional<Branch<S>> born(Look<S> look, int j, double score) {
        long mark = look.mark(j);
        return look.start(j)
                .map(state -> new Branch<>(
                        mark,
                        look.scan().time(),
                        state,
                        score,
                        1,
                        0,
                        look.deadline(),
                        new long[] {mark},
                        0,
                        mark,
                        look.detection(j),
                        look.firstTrail(j)));
    }

    /** A target that is known from elsewhere. Its label stands in for a first detection. */
    public static <S> Branch<S> seeded(long label, double time, S state, double score, double deadline) {
        return new Branch<>(label, time, state, score, 1, 0, deadline, new long[] {label}, 0, label, null, Trail.EMPTY);
    }

    /** After taking a detection. Marks below the horizon become decided. */
    public Branch<S> taking(Look<S> look, int j, S updated, double gain, long horizon) {
        int old = older(horizon);
        long[] open = Arrays.copyOfRange(marks, old, marks.length + 1);
        open[open.length - 1] = look.mark(j);
        return new Branch<>(
                label,
                look.scan().time(),
                updated,
                score + gain,
                1,
                0,
                look.deadline(),
                open,
                fingerprint(old),
                look.mark(j),
                look.detection(j),
                look.extend(trail, j));
    }

    /** After a scan in which it took nothing. With no chance of being alive it has ended. */
    public Branch<S> passing(double newTime, S predicted, double gain, double newAlive, boolean missed, long horizon) {
        int old = older(horizon);
        return new Branch<>(
                label,
                newTime,
                predicted,
                score + gain,
                newAlive,
                misses + (missed ? 1 : 0),
                deadline,
                old == 0 ? marks : Arrays.copyOfRange(marks, old, marks.length),
                fingerprint(old),
                lastMark,
                null,
                trail);
    }

    private int older(long horizon) {
        int count = 0;
        while (count < marks.length && marks[count] < horizon) {
            count++;
        }
        return count;
    }

    private long fingerprint(int count) {
        long print = decided;
        for (int i = 0; i < count; i++) {
            print = Numbers.mix(print + marks[i]);
        }
        return print;
    }

    public boolean hasEnded() {
        return alive == 0;
    }

    public Belief belief(Filter<S> filter, Belief.Status status, double existence) {
        return new Belief(label, status, filter.estimate(state), existence, detection, trail);
    }

    public void write(StateWriter out, Filter<S> filter) {
        out.whole(label)
                .number(time)
                .numbers(filter.encode(state))
                .number(score)
                .number(alive)
                .count(misses)
                .number(deadline)
                .wholes(marks)
                .whole(decided)
                .whole(lastMark)
                .detection(detection);
    }

    public static <S> Branch<S> read(StateReader in, Filter<S> filter) {
        return new Branch<>(
                in.whole(),
                in.number(),
                filter.decode(in.numbers()),
                in.number(),
                in.number(),
                in.count(),
                in.number(),
                in.wholes(),
                in.whole(),
                in.whole(),
                in.detection(),
                Trail.EMPTY);
    }
}
