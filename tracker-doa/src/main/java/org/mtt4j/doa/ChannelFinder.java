package org.mtt4j.doa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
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
    /** Chosen: a channel may be a stronger one's sideband if it lies within so many of their widths, or has less than this share of its power. */
    private static final double NEAR_WIDTHS = 2;

    private static final double FAINT = 0.01;

    /** Chosen: a source in a channel and one in the other frequencies are the same if a beam on one has this share of the other's power. */
    private static final double SAME_BEAM = 0.9;

    private final DirectionFinder wishes;
    private final SensorArray array;
    private final NarrowbandFinder finder;
    private final Channels channels;

    /** The finder counts the sources. */
    ChannelFinder(DirectionFinder wishes, SensorArray array, NarrowbandFinder finder, Band band) {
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
        if (!Channels.canSplit(first) && wishes.high == 0) {
            return strongest(finder.find(all));
        }
        Channels.Split split = channels.split(all, first.length());
        List<Channels.Channel> own = new ArrayList<>();
        for (Channels.Channel channel : split.channels()) {
            if (own.stream().noneMatch(stronger -> isSideband(channel, stronger))) {
                own.add(channel);
            }
        }
        List<Found> narrow = own.stream().flatMap(this::sources).toList();
        List<Found> wide = split.rest().stream().flatMap(this::sources).toList();
        // A wide source shows in every channel, and a narrow one leaks out of its own.
        return strongest(Stream.concat(withoutWeaker(narrow, wide), withoutWeaker(wide, narrow))
                .toList());
    }

    private Stream<Found> sources(Channels.Channel channel) {
        return finder.find(channel.covariance(), channel.frequency()).stream();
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

    private Stream<Found> withoutWeaker(List<Found> these, List<Found> others) {
        return these.stream()
                .filter(one -> others.stream()
                        .noneMatch(other ->
                                other.direction().power() > one.direction().power()
                                        && steering(one)
                                                        .adjoint()
                                                        .times(steering(other))
                                                        .squares()
                                                > SAME_BEAM * array.size() * array.size()));
    }

    private ComplexMatrix steering(Found found) {
        return Samples.steering(array, wishes.waveSpeed / wishes.carrier, List.of(found.direction()));
    }

    /** Whether a channel is near or faint, and has no source outside the space of the stronger one's sources. */
    private boolean isSideband(Channels.Channel channel, Channels.Channel stronger) {
        Covariance own = channel.covariance();
        if (Math.abs(channel.frequency() - stronger.frequency()) > NEAR_WIDTHS * (channel.width() + stronger.width())
                && own.power() > FAINT * stronger.covariance().power()) {
            return false;
        }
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
}
