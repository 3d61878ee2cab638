package org.mtt4j.assoc.internal.batch;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Gaussian;

/** A track up to one of its detections, with its filtered state and its score. */
public abstract class FilteredTrack {
    /**
     * Chosen on the box videos: two pasts are alike when they give a detection the same score to within this. At 0.1,
     * unlike pasts too often agree by chance.
     */
    public static final double ALIKE = 0.03;

    public final Node last;

    /** The log likelihood ratio of these detections as one target's, against clutter. */
    public final double score;

    /** What the last detection added to it. */
    public final double step;

    public final int hits;

    /** The detection before the last, unless the track starts there or that has left a live window. */
    @Nullable
    public Node from;

    /** The latest {@link Attribute#IDENTITY} among its detections. */
    @Nullable
    public String name;

    /** The level of each numeric feature. */
    public double[] levels = Node.NONE;

    /** Its nodes that are in a constraint. */
    public Constraints.@Nullable Members constrained;

    /** The target's state in the {@link MissModel}. */
    final double[] visibility;

    public FilteredTrack(Node last, double score, double step, int hits, double[] visibility) {
        this.last = last;
        this.score = score;
        this.step = step;
        this.hits = hits;
        this.visibility = visibility;
    }

    /** Whether it ends as it did when the detections after it were filtered. */
    public boolean isAsFiltered() {
        return Objects.equals(from, last.filteredFrom) && Math.abs(step - last.step) < ALIKE;
    }

    /**
     * With one more detection. The result is kept, so a change of that one's noise, shift or flow must call {@link
     * ScanNodes#forgetTracks}.
     */
    public abstract FilteredTrack extend(Node next);

    /**
     * Lets go of the other continuations of its past, once that is extended no more. They would keep the past alive.
     */
    public abstract void forgetRivals();

    /** The chances that it has no further detection up to the horizon. */
    abstract MissModel.Silence silence(ScanNodes horizon);

    /** As plain numbers, for {@link TrackScore#decode}. */
    public abstract double[] encode();

    /** The mean of {@link #estimate}, which the caller must not change. */
    public abstract double[] mean();

    /** The mean of {@link #predict}. */
    public abstract double[] mean(double time);

    /** The state at the last detection. */
    public abstract Gaussian estimate();

    /** The state at a later time, without any motion that it shares with others. */
    public abstract Gaussian predict(double time);
}
