package org.mtt4j.core;

import java.util.List;
import java.util.OptionalLong;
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

    /**
     * The id of the target that divided into this one and its sister; empty if there is none, or the lineage was not
     * asked for.
     */
    public OptionalLong parent() {
        return first().state()
                .attributes()
                .get(Attribute.PARENT)
                .map(OptionalLong::of)
                .orElse(OptionalLong.empty());
    }

    /** The ids of the two targets that this one divided into, or none. */
    public List<Long> daughters() {
        return last().state().attributes().get(Attribute.DAUGHTERS).orElse(List.of());
    }
}
