package org.mtt4j.auto.internal.points;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.DoubleSupplier;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;

/**
 * The chains that score as tracks and yet are no targets, offline and live. All numbers are chosen.
 *
 * @param model of the scene
 * @param unusedShare of the detections, the share that is in no track; it is asked for only where it decides
 */
record TrackRules(SceneParameters model, DoubleSupplier unusedShare) {
    private static final List<BiPredicate<TrackRules, TrackSummary>> ALL =
            List.of(TrackRules::isFixedClutter, TrackRules::isFalseChain, TrackRules::isDuplicate);

    /** A scene has clutter if this share of its detections is unused. */
    private static final double SOME_CLUTTER = 0.01;

    /** The least share of fixed clutter's links that span a gap. A target that hides does so in a few long spells. */
    private static final double BROKEN = 0.25;

    /** The share of a usual target's speed below which a chain has gone nowhere. */
    private static final double CRAWL = 0.25;

    /** A weak chain of this many times the false chains' mean length is a target's. */
    private static final double OUTLASTS = 6;

    /** The share of the time for which two tracks must coincide to be one object's. */
    static final double MOSTLY = 0.8;

    boolean reject(TrackSummary track) {
        return ALL.stream().anyMatch(rule -> rule.test(this, track));
    }

    /**
     * A rock or a mast returns from one spot now and then, which fits a faint target far better than it fits even
     * clutter. It goes nowhere, and comes and goes while being missed more often than seen.
     */
    private boolean isFixedClutter(TrackSummary track) {
        return track.missed() > track.hits()
                && track.gaps() >= BROKEN * track.hits()
                && track.travel() <= CRAWL * track.duration()
                && unusedShare.getAsDouble() > SOME_CLUTTER;
    }

    /** A detector that takes a post for a person does so in many frames, but with weak amplitudes and not for long. */
    private boolean isFalseChain(TrackSummary track) {
        return track.logAmplitudeRatios() < 0 && track.length() < OUTLASTS * model.get(Key.FALSE_CHAINS);
    }

    /** A second box on a longer track's object, or a second echo of it. */
    private boolean isDuplicate(TrackSummary track) {
        return track.duplicates() >= MOSTLY * track.hits();
    }

    /** The share of the detections that is unused. Two or fewer prove nothing. */
    static double share(long unused, long all) {
        return unused > 2 ? (double) unused / (double) all : 0;
    }
}
