package org.mtt4j.doa;

import java.util.List;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.doa.wideband.AdaptiveBeams;
import org.mtt4j.doa.wideband.Emitter;

/**
 * The sources of adaptive beams, each with its {@link Signal#bias}. A loud source's main lobe pushes the peak of a weak
 * neighbour outward, and as the two cross, that peak stays on the old side for a while.
 *
 * @param transit the seconds that a wave takes across the array
 */
record BeamFinder(AdaptiveBeams beams, double transit) implements Finder {
    /** Chosen: a small array has wide beams, but resolves loud sources far within one. */
    private static final double MOST_BIAS = Math.toRadians(2);

    @Override
    public List<Found> find(Iterable<Snapshots> parts) {
        List<Emitter> all = beams.emitters(parts);
        return all.stream()
                .map(one -> new Found(one.direction(), one.frequency(), null, bias(one.direction(), all)))
                .toList();
    }

    /** How far the direction lies within half a beam of a louder source. */
    private double bias(Direction direction, List<Emitter> all) {
        double bias = 0;
        for (Emitter other : all) {
            if (other.direction().power() > direction.power()) {
                double apart = Math.sqrt(Numbers.squaredDistance(
                        direction.unitVector(), other.direction().unitVector()));
                bias = Math.max(bias, 1 / (2 * transit * other.frequency()) - apart);
            }
        }
        return Math.min(MOST_BIAS, bias);
    }
}
