package org.mtt4j.assoc.trackers;

import org.jspecify.annotations.Nullable;
import org.mtt4j.core.TrackRule;
import org.mtt4j.core.internal.Checks;

/**
 * When a track is confirmed and when it ends (Blackman and Popoli, "Design and Analysis of Modern Tracking Systems",
 * 6.2). Immutable.
 */
public final class TrackLogic {

    /** An unconfirmed track ends once it is this much less likely than at its birth. */
    private static final double TENTATIVE_FLOOR = 0.03;

    private static final double LARGEST_FLOOR = 1e-3;

    /** Keeps the counts and the existence, and leaves the decisions to a {@link TrackRule}. */
    static final TrackLogic UNDECIDED = new TrackLogic(Double.POSITIVE_INFINITY, 0, 0, 0, 0);

    private final double confirm;
    private final double end;
    private final int hitsNeeded;
    private final int window;
    private final int missesAllowed;

    private TrackLogic(double confirm, double end, int hitsNeeded, int window, int missesAllowed) {
        this.confirm = confirm;
        this.end = end;
        this.hitsNeeded = hitsNeeded;
        this.window = window;
        this.missesAllowed = missesAllowed;
    }

    /**
     * Confirms a track with m detections in its first n scans, and ends it after the given number of misses in a row.
     * Targets that report themselves are never missed, so for them only m counts.
     */
    public static TrackLogic mOfN(int m, int n, int misses) {
        return new TrackLogic(
                0,
                0,
                Checks.atLeast("m", m, 1),
                Checks.atLeast("n", n, m),
                Checks.atLeast("number of misses", misses, 1));
    }

    /**
     * A sequential test on the track's score, the log odds that it is a target and not clutter. Both thresholds are
     * given as probabilities: confirm at or above the first, end below the second. An ended track lives on unreported
     * for a few scans, so a target that was only missed is confirmed again, under its own id, at its next detection.
     */
    public static TrackLogic score(double confirm, double end) {
        if (Checks.fraction("existence that ends a track", end)
                >= Checks.fraction("existence that confirms a track", confirm)) {
            throw new IllegalArgumentException(
                    "the existence that ends a track must be below the one that confirms it, but " + end
                            + " is not below " + confirm);
        }
        return new TrackLogic(confirm, end, 0, 0, 0);
    }

    private boolean counts() {
        return hitsNeeded > 0;
    }

    /**
     * The standing of a new track, or null if it is too unlikely to start. {@code unclaimed} is the chance that no
     * track made its detection, and {@code share} the chance that such a detection is a new target.
     */
    @Nullable
    Standing start(double unclaimed, double share) {
        if (unclaimed < TENTATIVE_FLOOR) {
            return null;
        }
        double existence = unclaimed * share;
        return new Standing(
                counts() ? 1 : existence,
                0,
                Math.min(LARGEST_FLOOR, TENTATIVE_FLOOR * share),
                counts() ? hitsNeeded == 1 : existence >= confirm,
                1,
                1,
                0);
    }

    /** The standing of a target that is known from elsewhere. */
    Standing seeded() {
        return new Standing(counts() ? 1 : 1 - LARGEST_FLOOR, 0, equals(UNDECIDED) ? 0 : LARGEST_FLOOR, true, 0, 0, 0);
    }

    /** The standing after a scan, or null if the track ends. */
    @Nullable
    Standing next(Standing before, double existence, double hidden, boolean looked, boolean hit) {
        // Counts matter only while they are small, so they stop short of overflow.
        int scans = Math.min(1 << 30, before.scans() + (looked ? 1 : 0));
        int hits = Math.min(1 << 30, before.hits() + (hit ? 1 : 0));
        int misses = hit ? 0 : Math.min(1 << 30, before.misses() + (looked ? 1 : 0));
        boolean confirmed =
                counts() ? before.confirmed() || hits >= hitsNeeded : existence >= (before.confirmed() ? end : confirm);
        boolean ends = counts()
                ? misses >= missesAllowed || (!confirmed && hits + window - scans < hitsNeeded)
                : existence + hidden < before.floor();
        return ends
                ? null
                : new Standing(counts() ? 1 : existence, hidden, before.floor(), confirmed, scans, hits, misses);
    }
}
