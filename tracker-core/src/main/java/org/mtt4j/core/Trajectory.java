package org.mtt4j.core;

import java.util.List;
import org.mtt4j.core.internal.Checks;

/**
 * One target over time.
 *
 * @param id the id of its track
 * @param points in time order, never empty
 */
public record Trajectory(long id, List<Track> points) {
    /** Copies the points, of which there must be at least one. */
    public Trajectory {
        points = List.copyOf(points);
        Checks.atLeast("number of points in a trajectory", points.size(), 1);
    }

    /** The earliest point. */
    public Track first() {
        return points.get(0);
    }

    /** The latest point. */
    public Track last() {
        return points.get(points.size() - 1);
    }
}
