package org.mtt4j.filters.internal;

/** The arrays that one thread's steps of a ladder work in, and its count of those steps. */
public final class LadderWorkspace {
    private static final ThreadLocal<LadderWorkspace> OWN = ThreadLocal.withInitial(LadderWorkspace::new);

    /** Each mode's share of the pool of targets that switch. */
    public double[] leaving = {};

    /** Of the targets in each mode after the switches, the share that was in it before. */
    public double[] stayed = {};

    /** The squared Mahalanobis distance of a detection under each mode. */
    public double[] squares = {};

    /** The moments of the pool on one axis: at most three means and six covariances. */
    public final double[] pool = new double[9];

    /** The predictions so far. Unlike a time, this measure of work is the same on every machine. */
    public long steps;

    private LadderWorkspace() {}

    /** That of the calling thread, for so many modes. */
    public static LadderWorkspace of(int modes) {
        LadderWorkspace own = OWN.get();
        if (own.leaving.length != modes) {
            own.leaving = new double[modes];
            own.stayed = new double[modes];
            own.squares = new double[modes];
        }
        return own;
    }

    /** The predictions that the calling thread has made. */
    public static long steps() {
        return OWN.get().steps;
    }
}
