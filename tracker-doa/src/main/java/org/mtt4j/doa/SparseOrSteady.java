package org.mtt4j.doa;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.wideband.Band;
import org.mtt4j.doa.wideband.Histogram;

/**
 * Follows the kind of sound: one estimator while a fair share of the recent sound is sparse, as speech is, and another
 * otherwise.
 */
final class SparseOrSteady implements Finder {
    private static final double MEMORY_SECONDS = 10;
    private static final double SPARSE_SHARE = 0.12;

    private final Band band;
    private final Function<Boolean, Finder> make;
    private final Map<Boolean, Finder> made = new HashMap<>();

    private final RecentSamples recent;

    private double sparseSeconds;
    private double seconds;

    SparseOrSteady(Band band, Snapshots sample, Supplier<Finder> sparse, Supplier<Finder> steady) {
        this.band = band;
        make = isSparse -> isSparse ? sparse.get() : steady.get();
        recent = new RecentSamples(band);
        after(sample);
    }

    private Finder after(Snapshots block) {

        double length = block.length() / block.rate();
        double kept = Math.exp(-length / MEMORY_SECONDS);
        sparseSeconds = kept * sparseSeconds + (Histogram.suits(recent.endingWith(block), band) ? length : 0);
        seconds = kept * seconds + length;
        return made.computeIfAbsent(sparseSeconds > SPARSE_SHARE * seconds, make);
    }

    @Override
    public List<Found> find(Iterable<Snapshots> parts) {
        Iterator<Snapshots> remaining = parts.iterator();
        Snapshots first = remaining.next();
        return after(first).find(Parts.resume(first, remaining, part -> part));
    }
}
