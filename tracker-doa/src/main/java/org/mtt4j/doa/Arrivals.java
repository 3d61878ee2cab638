package org.mtt4j.doa;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.mtt4j.core.array.Direction;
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

    private final Finder estimator;
    private final SensorArray array;
    private final Band band;
    private final boolean narrow;
    private final ShortTimeSpectra transform;

    Arrivals(Finder estimator, SensorArray array, Band band, boolean narrow) {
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
        return signals(parts).stream().map(Signal::arrival).toList();
    }

    /** The same, with each one's frequency. */
    public List<Signal> signals(Iterable<Snapshots> parts) {
        Iterator<Snapshots> remaining = parts.iterator();
        Snapshots[] loudest = {remaining.next()};
        List<Finder.Found> found = estimator.find(Parts.resume(loudest[0], remaining, part -> {
            loudest[0] = part.equals(loudest[0])
                            || Samples.matrix(part).squares()
                                    <= Samples.matrix(loudest[0]).squares()
                    ? loudest[0]
                    : part;
            return part;
        }));
        Snapshots block = LiveChannels.levelled(loudest[0]);
        List<Bin> bins = found.stream().allMatch(one -> own(one).isPresent()) ? List.of() : bins(block);
        return found.stream()
                .map(one -> new Signal(
                        describe(one.direction(), own(one).orElse(bins), isLoudest(one, found)),
                        Double.isNaN(one.frequency()) ? meanFrequency(one.direction(), bins) : one.frequency(),
                        one.bias()))
                .toList();
    }

    /** Samples at one frequency in Hz, with a row per sensor, and their sum of squares. */
    private record Bin(double frequency, ComplexMatrix samples, double squares) {
        Bin(double frequency, ComplexMatrix samples) {
            this(frequency, samples, samples.squares());
        }
    }

    private List<Bin> bins(Snapshots block) {
        if (narrow) {
            return List.of(new Bin(band.carrier(), Samples.matrix(block)));
        }
        List<Snapshots> spectra = transform.of(block);
        return IntStream.range(0, spectra.size())
                .mapToObj(bin -> new Bin(band.frequency(bin), Samples.matrix(spectra.get(bin))))
                .toList();
    }

    /** Samples that have the covariance of a source's own channel, if that is of the whole array in its order. */
    private Optional<List<Bin>> own(Finder.Found found) {
        return Optional.ofNullable(found.channel())
                .filter(channel -> channel.size() == array.size()
                        && (!array.isLine() || (array.along(0) <= array.along(1) && array.isUniformLine())))
                .map(channel -> {
                    ComplexMatrix root = ComplexMatrix.of(channel.eigenvectors(channel.size()))
                            .adjoint();
                    double[] values = channel.eigenvalues();
                    for (int k = 0; k < values.length; k++) {
                        root.scaleRow(k, new Complex(Math.sqrt(Math.max(0, values[k]))));
                    }
                    return List.of(new Bin(found.frequency(), root.adjoint()));
                });
    }

    /** Each bin counts by what its beam holds beyond what noise would give. */
    private double meanFrequency(Direction direction, List<Bin> bins) {
        double[] excess = bins.stream()
                .mapToDouble(bin -> Math.max(0, beam(bin, direction, 1) - bin.squares) + Double.MIN_NORMAL)
                .toArray();
        double total = Numbers.sum(excess);
        return IntStream.range(0, excess.length)
                .mapToDouble(k -> excess[k] / total * bins.get(k).frequency)
                .sum();
    }

    private double beam(Bin bin, Direction direction, double slowness) {
        return Samples.steering(array, band.waveSpeed() / bin.frequency / slowness, List.of(direction))
                .adjoint()
                .times(bin.samples)
                .squares();
    }

    /** Only the loudest source's beam is searched for its speed, since any other's would be drawn to that one. */
    private Arrival describe(Direction direction, List<Bin> bins, boolean loudest) {
        if (!array.isLevel() || array.isLine()) {
            return new Arrival(direction, coherence(bins, direction, 1), OptionalDouble.empty());
        }
        Direction level = Direction.ofBearing(direction.bearing());
        double slowness = Math.max(FASTEST, Math.cos(direction.elevation()));
        double best = coherence(bins, level, slowness);
        for (double step = FIRST_STEP; loudest && Math.abs(step) > LAST_STEP; ) {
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
                loudest && slowness > FASTEST
                        ? OptionalDouble.of(band.waveSpeed() / slowness)
                        : OptionalDouble.empty());
    }

    private double coherence(List<Bin> bins, Direction direction, double slowness) {
        double beam = 0;
        double total = Double.MIN_NORMAL;
        for (Bin bin : bins) {
            beam += beam(bin, direction, slowness);
            total += bin.squares;
        }
        return Numbers.clamp((beam / total - 1) / (array.size() - 1), 0, 1);
    }

    /** Of those that were found in the same samples. */
    private static boolean isLoudest(Finder.Found one, List<Finder.Found> all) {
        return all.stream()
                .noneMatch(other -> Objects.equals(other.channel(), one.channel())
                        && other.direction().power() > one.direction().power());
    }
}
