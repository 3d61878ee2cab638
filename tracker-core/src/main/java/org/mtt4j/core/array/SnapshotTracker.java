package org.mtt4j.core.array;

import java.util.List;
import org.mtt4j.core.Resumable;
import org.mtt4j.core.Track;

/**
 * An online tracker of raw samples: an {@link ArrayChain}, or a method with no detection step. States are the angles
 * and then their rates, in radians and seconds. Not thread-safe.
 */
public interface SnapshotTracker extends Resumable {

    /**
     * Takes the next block and returns the tracks at its {@link Snapshots#time() time}.
     *
     * @throws IllegalArgumentException if time runs backward or the block does not fit the array; the tracker is
     *     then as it was
     */
    List<Track> update(Snapshots block);
}
