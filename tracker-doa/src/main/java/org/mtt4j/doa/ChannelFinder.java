package org.mtt4j.doa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.HermitianEigen;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.doa.spectral.SourceCount;
import org.mtt4j.doa.wideband.Band;
import org.mtt4j.doa.wideband.Channels;

/** Finds narrowband sources in each of the {@link Channels} on its own, and then in all other frequencies together. */
final class ChannelFinder implements Finder {
    /** Chosen: a channel may be a sideband of another that lies within so many of their widths. */
    private static final double NEAR_WIDTHS = 2;

    /**
     * Chosen: a beam on a source loses at least and at most these shares of its power on the same source in other
     * frequencies, and between them this multiple of their variances.
     */
    private static final double LEAST_APART = 0.005;

    private static final double MOST_APART = 0.3;
    private static final double CHANCE = 15;

    /** Chosen: the factor by which a wide source's power per hertz varies. */
    private static final double UNEVEN = 4;

    /** Derived: the sidelobes of square pulses hold about this share of their main lobe's power. */
    private static final double FAINT = 0.11;

    /** Keeps the beams finite where two sources all but coincide. */
    private static final double LOADING = 1e-4;

    private final DirectionFinder wishes;
    private final SensorArray array;
    private final NarrowbandFinder finder;
    private final Channels channels;
    private final boolean pooled;

    /** The finder counts the sources, unless all frequencies of the band are pooled for a known number. */
    ChannelFinder(DirectionFinder wishes, SensorArray array, NarrowbandFinder finder, Band band, boolean pooled) {
        this.pooled = pooled;
        this.wishes = wishes;
        this.array = array;
        this.finder = finder;
        channels = Channels.of(array, band).withThreads(wishes.threads);
    }

    @Override
    public List<Found> find(Iterable<Snapshots> parts) {
        Iterator<Snapshots> remaining = parts.iterator();
        Snapshots first = remaining.next();
        Iterable<Snapshots> all = Parts.resume(first, remaining, part -> part);
        if (!Channels.canSplit(first) && !wishes.hasBand()) {
            return strongest(finder.find(all));
        }
        Channels.Split split = channels.split(all, first.length());
        if (pooled) {
            List<Channels.Channel> pool = Stream.concat(split.channels().stream(), split.rest().stream())
                    .toList();
            return sources(together(pool)).map(one -> inItsChannel(one, pool)).toList();
        }
        List<Found> narrow =
                withoutSidebands(split.channels()).flatMap(this::sources).toList();
        List<Found> wide = split.rest().stream().flatMap(this::sources).toList();
        // A narrow source leaks out of its channel, and a wide one shows in every channel.
        List<Found> kept = wide.stream().filter(one -> !isLeak(one, narrow)).toList();
        return strongest(Stream.concat(
                        narrow.stream()
                                .filter(one -> kept.stream()
                                        .noneMatch(
                                                other -> density(one) < UNEVEN * density(other) && areOne(one, other))),
                        kept.stream())
                .toList());
    }

    /** With the frequency of the channel that sends the most from its direction, where all were pooled. */
    private Found inItsChannel(Found found, List<Channels.Channel> all) {
        ComplexMatrix beam = steering(found);
        Channels.Channel own = Collections.min(
                all,
                Comparator.comparingDouble(channel -> beam.adjoint()
                        .times(ComplexMatrix.of(channel.covariance().matrix())
                                .addToDiagonal(LOADING * channel.covariance().power())
                                .solve(beam))
                        .re[0][0]));
        return new Found(found.direction(), own.frequency(), own.covariance());
    }

    private Channels.Channel together(List<Channels.Channel> all) {
        ComplexMatrix sum = new ComplexMatrix(array.size(), array.size());
        all.forEach(
                channel -> sum.add(1, 0, ComplexMatrix.of(channel.covariance().matrix())));
        return new Channels.Channel(
                all.get(0).frequency(),
                all.stream().mapToDouble(Channels.Channel::width).sum(),
                Covariance.of(
                        sum.toEjml(),
                        all.stream()
                                .mapToDouble(channel -> channel.covariance().snapshots())
                                .sum()));
    }

    /**
     * Takes the channels with the strongest first. A sideband may lie near its channel, or near another sideband of
     * that.
     */
    private Stream<Channels.Channel> withoutSidebands(List<Channels.Channel> all) {
        List<List<Channels.Channel>> groups = new ArrayList<>();
        for (Channels.Channel channel : all) {
            groups.stream()
                    .filter(group -> group.stream()
                                    .anyMatch(other -> Math.abs(channel.frequency() - other.frequency())
                                            < NEAR_WIDTHS * (channel.width() + other.width()))
                            && hasNoOtherSource(channel, group.get(0)))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(channel), () -> groups.add(new ArrayList<>(List.of(channel))));
        }
        return groups.stream().map(group -> group.get(0));
    }

    /** In proportion to its power per hertz, since a channel's snapshots grow with its width. */
    private static double density(Found found) {
        return found.direction().power()
                / Objects.requireNonNull(found.channel()).snapshots();
    }

    /** Whether two directions agree within their errors. */
    private boolean areOne(Found one, Found other) {
        return apart(one, other) < Math.min(MOST_APART, LEAST_APART + CHANCE * (variance(one) + variance(other)));
    }

    /** Of the phase of its steering vector, about as the Cramér-Rao bound has it. */
    private double variance(Found found) {
        Covariance channel = Objects.requireNonNull(found.channel());
        double ratio = noise(channel) / (array.size() * found.direction().power() + Double.MIN_NORMAL);
        return ratio * (1 + ratio) / channel.snapshots();
    }

    /**
     * Each with the power of a beam that nulls the others and is less the noise, so that powers in different channels
     * compare.
     */
    private Stream<Found> sources(Channels.Channel channel) {
        List<Found> found = finder.find(channel.covariance(), channel.frequency());
        if (found.isEmpty()) {
            return Stream.empty();
        }
        ComplexMatrix steering = Samples.steering(
                array,
                wishes.waveSpeed / channel.frequency(),
                found.stream().map(Found::direction).toList());
        ComplexMatrix beams =
                steering.adjoint().gram().addToDiagonal(LOADING * array.size()).solve(steering.adjoint());
        ComplexMatrix powers = beams.times(
                        ComplexMatrix.of(channel.covariance().matrix()).addToDiagonal(-noise(channel.covariance())))
                .times(beams.adjoint());
        return IntStream.range(0, found.size())
                .mapToObj(k -> found.get(k).at(found.get(k).direction().withPower(Math.max(0, powers.re[k][k]))));
    }

    private double noise(Covariance covariance) {
        return Math.max(0, covariance.eigenvalues()[array.size() - 1]);
    }

    private List<Found> strongest(List<Found> all) {
        return wishes.sources == 0
                ? all
                : all.stream()
                        .sorted(Comparator.comparingDouble(
                                one -> -one.direction().power()))
                        .limit(wishes.sources)
                        .toList();
    }

    private ComplexMatrix steering(Found found) {
        return Samples.steering(array, wishes.waveSpeed / wishes.carrier, List.of(found.direction()));
    }

    /** Whether a channel has no source outside the space of a stronger one's sources. */
    private boolean hasNoOtherSource(Channels.Channel channel, Channels.Channel stronger) {
        Covariance own = channel.covariance();

        int size = array.size();
        int count = SourceCount.MDL.count(stronger.covariance());
        ComplexMatrix vectors = ComplexMatrix.of(stronger.covariance().eigenvectors(size));
        ComplexMatrix outside = vectors.block(0, size, count, size);
        double[] left = new HermitianEigen(
                        outside.adjoint().times(ComplexMatrix.of(own.matrix())).times(outside))
                .values();
        // The least eigenvalue stands for the noise, also where a single dimension is left.
        double[] values = Arrays.copyOf(left, left.length + 1);
        values[left.length] = own.eigenvalues()[size - 1];
        return count > 0 && SourceCount.MDL.count(left.length > 1 ? left : values, own.snapshots()) == 0;
    }

    /**
     * What leaks from two close sources may lie between them, so a faint one need only be near, unless a channel shows
     * a part of it.
     */
    private boolean isLeak(Found wide, List<Found> narrow) {
        double power = wide.direction().power();
        List<Found> same = narrow.stream().filter(other -> areOne(wide, other)).toList();
        return same.isEmpty()
                ? narrow.stream()
                        .anyMatch(other -> power < FAINT * other.direction().power() && apart(wide, other) < MOST_APART)
                : same.stream().anyMatch(other -> power < other.direction().power());
    }

    /** The share of its power that a beam on one loses on the other. */
    private double apart(Found one, Found other) {
        return 1 - steering(one).adjoint().times(steering(other)).squares() / (array.size() * array.size());
    }
}
