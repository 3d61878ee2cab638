package org.mtt4j.assoc.trellis;

/** How the number of targets follows from the description lengths. */
public enum CountRule {
    /**
     * The shortest description, as in the paper. Choosing a path costs nothing, so clutter alone often makes tracks.
     */
    PRINTED,
    /** Adds the cost of naming the path. Best in dense clutter, but it loses weak targets. */
    PENALISED,
    /**
     * {@link #PENALISED} decides whether there is any target, and {@link #PRINTED} how many. Best for spectrum peaks.
     */
    GATED
}
