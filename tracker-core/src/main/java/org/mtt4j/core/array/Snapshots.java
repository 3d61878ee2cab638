package org.mtt4j.core.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.Checks;

/** A block of simultaneous samples of all channels of an array, real or complex. Immutable. */
public final class Snapshots {
    private final double[][] re;
    private final double @Nullable [][] im;
    private final double start;
    private final double rate;

    private Snapshots(double[][] re, double @Nullable [][] im, double start, double rate) {
        this.re = re;
        this.im = im;
        this.start = start;
        this.rate = rate;
    }

    /** Copies real samples, indexed by channel and then by time. The block starts at time 0; the rate is in Hz. */
    public static Snapshots real(double rate, double[]... channels) {
        return new Snapshots(checked(channels, channels), null, 0, Checks.positive("sample rate", rate));
    }

    /**
     * Copies complex samples, indexed by channel and then by time. The block starts at time 0; the rate is in
     * Hz.
     */
    public static Snapshots complex(double rate, double[][] real, double[][] imaginary) {
        return new Snapshots(checked(real, real), checked(imaginary, real), 0, Checks.positive("sample rate", rate));
    }

    private static double[][] checked(double[][] channels, double[][] like) {
        Checks.dimension("the imaginary parts", Checks.atLeast("number of channels", channels.length, 1), like.length);
        double[][] copy = new double[channels.length][];
        for (int channel = 0; channel < copy.length; channel++) {
            copy[channel] = channels[channel].clone();
            Checks.dimension(
                    "each channel", Checks.atLeast("number of samples", copy[channel].length, 1), like[0].length);
            for (int n = 0; n < copy[channel].length; n++) {
                if (!Double.isFinite(copy[channel][n])) {
                    throw new IllegalArgumentException(
                            "sample " + (n + 1) + " of channel " + (channel + 1) + " is " + copy[channel][n]);
                }
            }
        }
        return copy;
    }

    /** Blocks that follow each other, as one. */
    public static Snapshots join(Iterable<Snapshots> parts) {
        List<Snapshots> all = new ArrayList<>();
        parts.forEach(all::add);
        if (Checks.atLeast("number of blocks", all.size(), 1) == 1) {
            return all.get(0);
        }
        Snapshots first = all.get(0);
        all.forEach(part -> Checks.dimension("each block", part.channels(), first.channels()));
        return first.with(
                channel -> all.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.re[channel]))
                        .toArray(),
                channel -> all.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.imaginary(channel)))
                        .toArray(),
                first.channels());
    }

    private Snapshots with(IntFunction<double[]> real, IntFunction<double[]> imaginary, int channels) {
        return new Snapshots(
                IntStream.range(0, channels).mapToObj(real).toArray(double[][]::new),
                im == null
                        ? null
                        : IntStream.range(0, channels).mapToObj(imaginary).toArray(double[][]::new),
                start,
                rate);
    }

    /** The same samples with the first at this time, in seconds. */
    public Snapshots startingAt(double time) {
        return new Snapshots(re, im, Checks.finite("start time", time), rate);
    }

    /** Some of the channels, by index from 0, in the given order. */
    public Snapshots select(int... channels) {
        Checks.atLeast("number of channels", channels.length, 1);
        return with(i -> re[channels[i]], i -> imaginary(channels[i]), channels.length);
    }

    /** The samples from the first index up to the second. */
    public Snapshots slice(int from, int to) {
        Checks.between("end of the slice", to, Checks.atLeast("start of the slice", from, 0) + 1, length());
        return with(
                        i -> Arrays.copyOfRange(re[i], from, to),
                        i -> Arrays.copyOfRange(Objects.requireNonNull(im)[i], from, to),
                        channels())
                .startingAt(start + from / rate);
    }

    /** Every sample times a gain. */
    public Snapshots scaled(double gain) {
        Checks.finite("gain", gain);
        return with(
                i -> Arrays.stream(re[i]).map(sample -> gain * sample).toArray(),
                i -> Arrays.stream(imaginary(i)).map(sample -> gain * sample).toArray(),
                channels());
    }

    /** The number of sensors that were sampled. */
    public int channels() {
        return re.length;
    }

    /** The number of samples in each channel. */
    public int length() {
        return re[0].length;
    }

    /** Whether the samples have imaginary parts. */
    public boolean isComplex() {
        return im != null;
    }

    /** In Hz. */
    public double rate() {
        return rate;
    }

    /** The time of the first sample, in seconds. */
    public double start() {
        return start;
    }

    /** The middle of the block, in seconds: the time that results from it belong to. */
    public double time() {
        return start + 0.5 * length() / rate;
    }

    /** A copy of one channel's real parts. */
    public double[] real(int channel) {
        return re[channel].clone();
    }

    /** A copy of one channel's imaginary parts; zeros for real samples. */
    public double[] imaginary(int channel) {
        return im == null ? new double[length()] : im[channel].clone();
    }

    /** The real part of one sample; channel and index count from 0. */
    public double real(int channel, int index) {
        return re[channel][index];
    }

    /** The imaginary part of one sample; 0 for real samples. */
    public double imaginary(int channel, int index) {
        return im == null ? 0 : im[channel][index];
    }

    /** Copies some of one channel's real parts, from an index on, to the start of an array. */
    public void copyReal(int channel, int from, double[] into, int count) {
        System.arraycopy(re[channel], from, into, 0, count);
    }
}
