package org.mtt4j.assoc.internal.batch;

import org.mtt4j.core.Gaussian;

/** A track up to one detection, filtered. */
public abstract class Prefix {
    public final Node last;

    /** The log likelihood ratio of these detections as one target's, against clutter. */
    public final double score;

    /** What the last detection added to it. */
    public final double step;

    public final int hits;

    /** The sum of the detections' {@link Node#logAmplitudeRatio}. */
    public double logAmplitudeRatios;

    /** What {@link MissModel} knows of the target. */
    final double[] visibility;

    Prefix(Node last, double score, double step, int hits, double[] visibility) {
        this.last = last;
        this.score = score;
        this.step = step;
        this.hits = hits;
        this.visibility = visibility;
    }

    abstract Prefix extend(Node next);

    /** As plain numbers, for {@link TrackScore#decode}. */
    abstract double[] encode();

    /** The state at the last detection. */
    public abstract Gaussian estimate();

    /** The state at a later time, without any motion that it shares with others. */
    public abstract Gaussian predict(double time);
}
