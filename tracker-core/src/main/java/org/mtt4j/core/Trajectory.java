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
    public Trajectory {
        points = List.copyOf(points);
        Checks.atLeast("number of points in a trajectory", points.size(), 1);
    }

    public Track first() {
        return points.get(0);
    }

    public Track last() {
        return points.get(points.size() - 1);
    }
}
