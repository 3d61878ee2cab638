package org.mtt4j.core;

import java.util.Objects;
import java.util.function.Predicate;

/**
 * When a track is confirmed and when it is deleted. It is asked about each track after each scan that concerns it,
 * perhaps from several threads, and holds no state.
 *
 * <pre>{@code
 * TrackRule threeThenFive = TrackRule.of(track -> track.hits() >= 3, track -> track.misses() >= 5);
 * Tracker tracker = JpdaTracker.using(filter).rule(threeThenFive).build();
 * }</pre>
 */
public interface TrackRule {
    /** Whether a tentative track is reported from now on. */
    boolean confirms(Evidence track);

    /** Whether a track, tentative or confirmed, ends now. */
    boolean deletes(Evidence track);

    /** The rule of these two tests. */
    static TrackRule of(Predicate<Evidence> confirms, Predicate<Evidence> deletes) {
        Objects.requireNonNull(confirms);
        Objects.requireNonNull(deletes);
        return new TrackRule() {
            @Override
            public boolean confirms(Evidence track) {
                return confirms.test(track);
            }

            @Override
            public boolean deletes(Evidence track) {
                return deletes.test(track);
            }
        };
    }

    /**
     * What is known of one track.
     *
     * @param confirmed whether it has been confirmed
     * @param existence the probability that it is a target, and still there
     * @param looks the scans that have covered it, that of its first detection included
     * @param hits the detections that it has taken
     * @param misses the scans that have covered it since its last detection
     * @param state after the scan
     */
    record Evidence(boolean confirmed, double existence, int looks, int hits, int misses, Gaussian state) {}
}
