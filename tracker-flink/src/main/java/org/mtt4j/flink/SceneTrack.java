package org.mtt4j.flink;

import org.mtt4j.core.Track;

/**
 * A track at one time.
 *
 * @param scene the key of its observations
 * @param track its id counts within the scene
 */
public record SceneTrack(String scene, Track track) {}
