package org.mtt4j.core.tracking;

import org.mtt4j.core.TrackInitiator;
import org.mtt4j.core.internal.initiation.Initiators;

/** The library's own {@link TrackInitiator}s. */
public final class TrackInitiators {
    private TrackInitiators() {}

    /** Starts a track from each detection that fixes a position on its own, at rest give or take the expected speed. */
    public static TrackInitiator singleDetection() {
        return Initiators.SINGLE_DETECTION;
    }

    /**
     * The default. It does as {@link #singleDetection}, and also starts tracks from detections that fix a position only
     * together: bearings, ranges, time differences, bistatic delays, or the values of your own models. It fits a
     * straight course to each such set by least squares, and keeps those that the other scans bear out, which takes
     * three rounds or more. A radar without elevation takes its heights from the other tracks. Cost: at most a dozen
     * fits per unused detection.
     */
    public static TrackInitiator leastSquares() {
        return Initiators.LEAST_SQUARES;
    }
}
