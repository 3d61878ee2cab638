package org.mtt4j.assoc.internal.sensors;

/**
 * The scans from one cut to the next. At a cut nearly all targets are replaced by others, as between the shots of a
 * video, or between pairs of exposures of a fast flow.
 */
public final class Shot {
    /** Chosen: the chance that a target outlasts a cut, so that one bad frame need not end all tracks. */
    public static final double SURVIVAL = 0.005;

    /** The number of cuts before it. */
    public final int number;

    /** The seconds between it and the shot before; 0 for the first. */
    public final double gap;

    /** The time of its last scan; infinite while it goes on. */
    public double end = Double.POSITIVE_INFINITY;

    public Shot(int number, double gap) {
        this.number = number;
        this.gap = gap;
    }
}
