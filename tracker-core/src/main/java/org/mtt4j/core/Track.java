package org.mtt4j.core;

import java.util.Optional;

/**
 * A confirmed target at one time.
 *
 * @param id the same for the whole life of the track, counted from 1
 * @param time in seconds
 * @param state position, then velocity, then the motion model's further entries
 * @param existence the probability that the target exists; 1 from trackers that do not estimate it
 * @param detection the detection that the track took at this time; empty when it coasted
 */
public record Track(long id, double time, Gaussian state, double existence, Optional<Detection> detection) {
    /**
     * The track's value, as merged from its detections; for an attribute that the tracker was not given, the
     * detection's.
     */
    public <T> Optional<T> get(Attribute<T> attribute) {
        return state.attributes().get(attribute).or(() -> detection.flatMap(seen -> seen.get(attribute)));
    }
}
