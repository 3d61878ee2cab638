package org.mtt4j.auto.internal.points;

import java.util.function.BooleanSupplier;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;

/**
 * The chains that score as tracks and yet are no targets, offline and live. All numbers are chosen.
 *
 * @param model of the scene
 * @param live whether tracks are judged again at each scan, and may yet change
 * @param mayHaveFixedClutter see {@link #hasClutterAndMotion}; it is asked only where it decides
 */
record TrackRules(SceneParameters model, boolean live, BooleanSupplier mayHaveFixedClutter) {

    /** A scene has clutter, or targets that move, if those give this share of its detections. */
    private static final double SOME = 0.01;

    /** In standard deviations: the excess of misses that a test needs if it is repeated at each scan. */
    private static final double SIGNIFICANT = 2;

    /** The least share of fixed clutter's links that span a gap. A target that hides does so in a few long spells. */
    private static final double LEAST_GAP_SHARE = 0.25;

    /** The share of a usual target's speed below which a chain has gone nowhere. */
    private static final double MOST_SPEED_SHARE = 0.25;

    /** A weak chain of this many times the false chains' mean length is a target's. */
    private static final double FALSE_CHAIN_LENGTHS = 6;

    /** The share of the time for which two tracks must coincide to be one object's. */
    static final double MOSTLY = 0.8;

    boolean reject(TrackSummary track) {
        return isFixedClutter(track) || isFalseChain(track) || isDuplicate(track);
    }

    /**
     * A rock or a mast returns from one spot now and then, which fits a faint target far better than it fits even
     * clutter. It goes nowhere, and comes and goes while being missed more often than seen.
     */
    private boolean isFixedClutter(TrackSummary track) {
        double margin = live ? SIGNIFICANT * Math.sqrt(track.missed() + track.hits()) : 0;
        return track.missed() > track.hits() + margin
                && track.gaps() >= LEAST_GAP_SHARE * track.hits()
                && !moves(track)
                && mayHaveFixedClutter.getAsBoolean();
    }

    /** Whether a track is unlike fixed clutter in both ways. */
    static boolean movesInPlainView(TrackSummary track) {
        return moves(track) && track.hits() > track.missed();
    }

    private static boolean moves(TrackSummary track) {
        return track.travel() > MOST_SPEED_SHARE * track.duration();
    }

    /** A detector that takes a post for a person does so in many frames, but with weak amplitudes and not for long. */
    private boolean isFalseChain(TrackSummary track) {
        return track.logAmplitudeRatios() < 0 && track.length() < FALSE_CHAIN_LENGTHS * model.get(Key.FALSE_CHAINS);
    }

    /** A second box on another track's object, or a second echo of it. */
    private boolean isDuplicate(TrackSummary track) {
        return track.duplicates() >= MOSTLY * track.length() && (!live || track.endsDuplicate());
    }

    /**
     * From the detections that are unused, those in tracks that move in plain view, and all. Without such tracks, as
     * among blinking molecules, a faint chain at rest is a usual target. Two detections or fewer prove nothing.
     */
    static boolean hasClutterAndMotion(long unused, long moving, long all) {
        return Math.min(unused, moving) > Math.max(2, SOME * (double) all);
    }
}
