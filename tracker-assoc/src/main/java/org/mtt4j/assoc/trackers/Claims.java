package org.mtt4j.assoc.trackers;

import org.mtt4j.core.internal.tracking.Look;

/**
 * How much of each detection the tracks have taken, and what that leaves for births. Threads may add to it at once, for
 * different detections.
 */
final class Claims {
    private final Look<?> look;
    private final double[] total;
    private final double[] best;
    private final int[] bestTrack;

    Claims(Look<?> look) {
        this.look = look;
        total = new double[look.size()];
        best = new double[look.size()];
        bestTrack = new int[look.size()];
    }

    void add(int j, int track, double probability) {
        total[j] += probability;
        if (probability > best[j]) {
            best[j] = probability;
            bestTrack[j] = track;
        }
    }

    double unclaimed(int j) {
        return 1 - total[j];
    }

    /** The chance that a detection of no known target is a new one. */
    double birthShare(int j) {
        return look.birthDensity(j) / look.sourceDensity(j);
    }

    boolean isBirth(int j) {
        return unclaimed(j) * birthShare(j) > best[j];
    }

    /** Whether neither another track nor a birth explains the detection better. */
    boolean belongsTo(int j, int track) {
        return bestTrack[j] == track && !isBirth(j);
    }
}
