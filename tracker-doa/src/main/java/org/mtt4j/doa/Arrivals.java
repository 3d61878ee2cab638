package org.mtt4j.doa;

import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.wideband.Band;
import org.mtt4j.doa.wideband.ShortTimeSpectra;

/** Any estimator's directions as {@link Arrival}s. {@link DirectionFinder#arrivalsFor} makes one. Not thread-safe. */
public final class Arrivals {
    /**
     * As shares of the medium's slowness: the most that is tried, the least that gives a speed, and the first and last
     * step.
     */
    private static final double SLOWEST = 1.5;

    private static final double FASTEST = 0.05;
    private static final double FIRST_STEP = 0.04;
    private static final double LAST_STEP = 1e-3;

    private final DoaEstimator estimator;
    private final SensorArray array;
    private final Band band;
    private final boolean narrow;
    private final ShortTimeSpectra transform;

    Arrivals(DoaEstimator estimator, SensorArray array, Band band, boolean narrow) {
        this.estimator = estimator;
        this.array = array;
        this.band = band;
        this.narrow = narrow;
        transform = new ShortTimeSpectra(band);
    }

    /** The frequencies over which the coherence is taken. */
    public Band band() {
        return band;
    }

    /**
     * For one block, in one part or several that follow each other. Of several, the loudest gives the coherence and the
     * speed.
     */
    public List<Arrival> estimate(Iterable<Snapshots> parts) {
        Iterator<Snapshots> remaining = parts.iterator();
        Snapshots[] loudest = {remaining.next()};
        List<Direction> directions = estimator.estimateWhole(Parts.resume(loudest[0], remaining, part -> {
            loudest[0] = part.equals(loudest[0])
                            || Samples.matrix(part).squares()
                                    <= Samples.matrix(loudest[0]).squares()
                    ? loudest[0]
                    : part;
            return part;
        }));
        Snapshots block = LiveChannels.levelled(loudest[0]);
        List<ComplexMatrix> bins = directions.isEmpty()
                ? List.of()
                : (narrow ? List.of(block) : transform.of(block))
                        .stream().map(Samples::matrix).toList();
        return directions.stream().map(direction -> describe(direction, bins)).toList();
    }

    private Arrival describe(Direction direction, List<ComplexMatrix> bins) {
        if (!array.isLevel() || array.isLine()) {
            return new Arrival(direction, coherence(bins, direction, 1), OptionalDouble.empty());
        }
        Direction level = Direction.ofBearing(direction.bearing());
        double slowness = Math.max(FASTEST, Math.cos(direction.elevation()));
        double best = coherence(bins, level, slowness);
        for (double step = FIRST_STEP; Math.abs(step) > LAST_STEP; ) {
            double tried = slowness + step < FASTEST / 2 || slowness + step > SLOWEST
                    ? 0
                    : coherence(bins, level, slowness + step);
            if (tried > best) {
                best = tried;
                slowness += step;
            } else {
                step /= step > 0 ? -1 : -3;
            }
        }
        return new Arrival(
                direction,
                best,
                slowness > FASTEST ? OptionalDouble.of(band.waveSpeed() / slowness) : OptionalDouble.empty());
    }

    private double coherence(List<ComplexMatrix> bins, Direction direction, double slowness) {
        double beam = 0;
        double total = Double.MIN_NORMAL;
        for (int bin = 0; bin < bins.size(); bin++) {
            double wavelength = narrow ? band.waveSpeed() / band.carrier() : band.wavelength(bin);
            beam += Samples.steering(array, wavelength / slowness, List.of(direction))
                    .adjoint()
                    .times(bins.get(bin))
                    .squares();
            total += bins.get(bin).squares();
        }
        return Numbers.clamp((beam / total - 1) / (array.size() - 1), 0, 1);
    }
}
