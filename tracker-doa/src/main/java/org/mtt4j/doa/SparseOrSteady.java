package org.mtt4j.doa;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.wideband.Band;
import org.mtt4j.doa.wideband.Histogram;

/**
 * Follows the kind of sound: one estimator while a fair share of the recent blocks are sparse, as speech is,
 * and another otherwise.
 */
final class SparseOrSteady implements DoaEstimator {
    private static final double MEMORY_SECONDS = 10;
    private static final double SPARSE_SHARE = 0.12;
    private final Band band;
    private final Function<Boolean, DoaEstimator> make;
    private final Map<Boolean, DoaEstimator> made = new HashMap<>();
    private double sparseSeconds;
    private double seconds;

    SparseOrSteady(Band band, Snapshots sample, Supplier<DoaEstimator> sparse, Supplier<DoaEstimator> steady) {
        this.band = band;
        make = isSparse -> isSparse ? sparse.get() : steady.get();
        after(sample);
    }

    private DoaEstimator after(Snapshots block) {
        double length = block.length() / block.rate();
        double kept = Math.exp(-length / MEMORY_SECONDS);
        sparseSeconds = kept * sparseSeconds + (Histogram.suits(block, band) ? length : 0);
        seconds = kept * seconds + length;
        return made.computeIfAbsent(sparseSeconds > SPARSE_SHARE * seconds, make);
    }

    @Override
    public List<Direction> estimate(Snapshots block) {
        return after(block).estimate(block);
    }

    @Override
    public List<Direction> estimateWhole(Iterable<Snapshots> parts) {
        Iterator<Snapshots> remaining = parts.iterator();
        Snapshots first = remaining.next();
        return after(first).estimateWhole(Parts.resume(first, remaining, part -> part));
    }
}
