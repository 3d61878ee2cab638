package org.mtt4j.doa;

import java.util.Iterator;
import java.util.List;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.doa.wideband.SteeredPower;

/** Votes tell well how many talk. Where it is one, the beam of the whole block and a wider band tells better where. */
final class TalkerFinder implements Finder {
    /** Chosen, in radians: a beam farther from the votes than this is on another source. */
    private static final double SAME_TALKER = 0.3;

    private final Finder votes;
    private final SteeredPower beam;

    /** The beam finds one source. */
    TalkerFinder(Finder votes, SteeredPower beam) {
        this.votes = votes;
        this.beam = beam;
    }

    @Override
    public List<Found> find(Iterable<Snapshots> parts) {
        Iterator<Snapshots> remaining = parts.iterator();
        Snapshots block = remaining.next();
        if (remaining.hasNext()) {
            return votes.find(Parts.resume(block, remaining, part -> part));
        }

        List<Found> found = votes.find(List.of(block));
        if (found.size() != 1) {
            return found;
        }
        Direction voted = found.get(0).direction();
        return beam.estimate(block).stream()
                .filter(peak -> Math.abs(Angles.wrap(peak.bearing() - voted.bearing())) < SAME_TALKER)
                .map(peak -> List.of(Found.of(peak.withPower(voted.power()))))
                .findFirst()
                .orElse(found);
    }
}
