package org.mtt4j.auto;

import java.util.List;
import java.util.function.Function;
import org.mtt4j.core.Scan;
import org.mtt4j.core.TrackListener;
import org.mtt4j.core.Trajectory;

/**
 * What the builder was told of a live tracker.
 *
 * @param knowledge of the scene
 * @param family of the motion
 * @param lag in seconds
 * @param listener of the events
 * @param keepHistory whether the tracks' detections are kept
 * @param extended whether a target gives many detections in a scan
 * @param offline tracks scans as a whole
 */
record LiveOptions(
        GivenParameters knowledge,
        FilterFamily family,
        double lag,
        TrackListener listener,
        boolean keepHistory,
        boolean extended,
        Function<List<Scan>, List<Trajectory>> offline) {}
