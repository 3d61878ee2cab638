package org.mtt4j.doa.wideband;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.spectral.Covariance;

/**
 * Splits complex samples into the channels that carry a signal, so that emitters on frequencies of their own can be
 * found apart, however many they are. A channel is a run of bins whose power stands above the floor of the spectrum.
 * Immutable. Cost per block: O(samples · (n · log frame + n²)) for n sensors.
 */
public final class Channels {
    /**
     * Chosen: a block has at least twice so many frames, and a frame at most so many samples. Shorter frames than the
     * least tell nothing apart.
     */
    private static final int FRAMES = 32;

    private static final int LONGEST_FRAME = 4096;
    private static final int SHORTEST_FRAME = 16;

    /** Chosen: the most entries of all bins' covariances together, which bounds the memory. */
    private static final int MOST_ENTRIES = 1 << 20;

    /**
     * Chosen: the quantile of the bins' powers that is the floor, and the standard deviations above it at which a
     * channel is found and at which it ends.
     */
    private static final double FLOOR = 0.25;

    private static final double FOUND = 6;
    private static final double ENDED = 1;

    /** Derived: a Hann window makes each bin of overlapping frames worth this many independent snapshots. */
    private static final double INDEPENDENT = 0.49;

    private final SensorArray array;
    private final Band band;
    private final Workers workers;

    /**
     * Some frequencies of a block.
     *
     * @param frequency the mean of their power above the floor, in Hz with the carrier
     * @param width in Hz
     * @param covariance of the samples at these frequencies alone
     */
    public record Channel(double frequency, double width, Covariance covariance) {}

    /**
     * A block's frequencies.
     *
     * @param channels those that stand out, the strongest first
     * @param rest all others together, if there are any
     */
    public record Split(List<Channel> channels, Optional<Channel> rest) {
        /** Copies the channels. */
        public Split {
            channels = List.copyOf(channels);
        }
    }

    private Channels(SensorArray array, Band band, Workers workers) {
        this.array = array;
        this.band = band;
        this.workers = workers;
    }

    /** Within a band of complex samples. Frames are as long as the band's, or longer where a block allows. */
    public static Channels of(SensorArray array, Band band) {
        Checks.positive("carrier", band.carrier());
        return new Channels(array, band, Workers.ALONE);
    }

    /** Shares the frames between threads; the result does not depend on them. Default: 1. */
    public Channels withThreads(int threads) {
        return new Channels(array, band, new Workers(threads));
    }

    /** Whether a block has enough samples for a spectrum, and at most 256 channels. */
    public static boolean canSplit(Snapshots block) {
        return block.length() >= FRAMES * SHORTEST_FRAME
                && SHORTEST_FRAME * block.channels() * block.channels() <= MOST_ENTRIES;
    }

    /** For one block, in one part or several that follow each other. The first has so many samples. */
    public Split split(Iterable<Snapshots> parts, int length) {
        Band used = band.withFrame(Math.max(
                band.frame(),
                Integer.highestOneBit(Math.min(
                        Math.min(LONGEST_FRAME, MOST_ENTRIES / (array.size() * array.size())), length / FRAMES))));
        CrossSpectra cross = new CrossSpectra(array.size(), used.bins());
        Wideband.accumulate(parts, new ShortTimeSpectra(used), cross, null, array, workers);
        double[] powers =
                IntStream.range(0, used.bins()).mapToDouble(cross::power).toArray();
        double floor = Numbers.quantile(powers, FLOOR);
        double sigma = floor / Math.sqrt((double) cross.frames());
        List<Channel> channels = new ArrayList<>();
        IntStream.Builder rest = IntStream.builder();
        for (int from = 0, to = 1; from < powers.length; from = to++) {
            while (powers[from] > floor + ENDED * sigma && to < powers.length && powers[to] > floor + ENDED * sigma) {
                to++;
            }
            if (Arrays.stream(powers, from, to).anyMatch(power -> power > floor + FOUND * sigma)) {
                channels.add(channel(IntStream.range(from, to).toArray(), used, cross, floor));
            } else {
                IntStream.range(from, to).forEach(rest);
            }
        }
        channels.sort(Comparator.comparingDouble(channel -> -channel.covariance.power()));
        return new Split(
                channels,
                Optional.of(rest.build().toArray())
                        .filter(bins -> bins.length > 0)
                        .map(bins -> channel(bins, used, cross, 0)));
    }

    private Channel channel(int[] bins, Band used, CrossSpectra cross, double floor) {
        ComplexMatrix sum = new ComplexMatrix(array.size(), array.size());
        double moment = 0;
        double mass = Double.MIN_NORMAL;
        for (int bin : bins) {
            sum.add(1, 0, cross.covariance(bin));
            mass += cross.power(bin) - floor;
            moment += (cross.power(bin) - floor) * bin;
        }
        double step = used.rate() / used.frame();
        return new Channel(
                used.frequency(0) + step * moment / mass,
                step * bins.length,
                Covariance.of(sum.toEjml(), (double) cross.frames() * Math.max(1, INDEPENDENT * bins.length)));
    }
}
