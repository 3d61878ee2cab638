package org.mtt4j.assoc.trellis;

import java.util.List;
import org.mtt4j.core.Trajectory;

/**
 * One way through the trellis.
 *
 * @param length its description length, in nats
 * @param tracks the filtered track of each target
 */
public record TrellisPath(double length, List<Trajectory> tracks) {
    /** Copies what it is given. */
    public TrellisPath {
        tracks = List.copyOf(tracks);
    }
}
