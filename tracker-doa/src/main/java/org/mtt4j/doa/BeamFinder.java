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
    /** Measured on lines and rings, in widths of a beam: the most that a neighbour is pushed. */
    private static final double MOST_PUSH = 0.2;

    /**
     * The same: how much less precise a source is for each multiple of its amplitude that a louder one has, and at most.
     */
    private static final double PER_AMPLITUDE = 0.001;

    private static final double MOST_SCATTER = 0.03;

    @Override
    public List<Found> find(Iterable<Snapshots> parts) {
        List<Emitter> all = beams.emitters(parts);
        return all.stream()
                .map(one -> new Found(one.direction(), one.frequency(), null, bias(one.direction(), all)))
                .toList();
    }

    /**
     * How far the direction lies within half a beam of a louder source, or else what its weakness beside that one adds.
     */
    private double bias(Direction direction, List<Emitter> all) {
        double bias = 0;
        for (Emitter other : all) {
            double louder = Math.sqrt(other.direction().power() / (direction.power() + Double.MIN_NORMAL));
            if (louder > 1) {
                double beam = Math.min(Math.PI / 2, 1 / (transit * other.frequency()));
                double apart = Math.sqrt(Numbers.squaredDistance(
                                direction.unitVector(), other.direction().unitVector()))
                        / beam;
                double push = Math.min(MOST_PUSH, 0.5 - apart);
                bias = Math.max(bias, beam * Math.max(push, Math.min(MOST_SCATTER, PER_AMPLITUDE * (louder - 1))));
            }
        }
        return bias;
    }
}
