package org.mtt4j.core;

import java.util.List;

/**
 * All the detections of one track, those from before its confirmation included: the input of a smoother.
 *
 * @param id the id of the track
 * @param hits in time order
 */
public record TrackHistory(long id, List<Hit> hits) {
    /** Copies what it is given. */
    public TrackHistory {
        hits = List.copyOf(hits);
    }
}
