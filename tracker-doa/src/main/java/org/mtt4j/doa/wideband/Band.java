package org.mtt4j.doa.wideband;

import java.util.stream.IntStream;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Checks;

/**
 * The frequencies that a wideband method uses, and how they are cut into bins.
 *
 * @param low the lowest, in Hz
 * @param high the highest, in Hz
 * @param rate the sample rate, in Hz
 * @param carrier the centre frequency of complex samples, in Hz, which low and high include; 0 for real
 *     samples
 * @param waveSpeed in m/s
 * @param frame the samples in one transform; frames overlap by half, under a Hann window
 */
public record Band(double low, double high, double rate, double carrier, double waveSpeed, int frame) {
    private static final int LONGEST_FRAME = 1 << 20;

    /** Chosen: a tone spreads over four bins, so a band of fewer would hold much of what lies beside it. */
    private static final int LEAST_BINS = 4;

    /** Refuses values that do not make a band. */
    public Band {
        Checks.positive("sample rate", rate);
        Checks.nonNegative("carrier", carrier);
        Checks.positive("wave speed", waveSpeed);
        Checks.between("frame length", frame, 4, LONGEST_FRAME);
        Checks.nonNegative("low end of the band", low);
        Checks.positive("high end of the band", high);
        if (first(low, rate, carrier, frame) > last(high, rate, carrier, frame)) {
            throw new IllegalArgumentException("the band " + low + " to " + high
                    + " Hz holds no frequency of the samples, which cover " + Math.max(0, carrier - rate / 2) + " to "
                    + (carrier + rate / 2) + " Hz in steps of " + rate / frame);
        }
    }

    /**
     * The band that suits an array: for real samples, from a twelfth of the frequency at which it starts to
     * alias up to that frequency; for complex ones, all of it.
     */
    public static Band suiting(SensorArray array, double rate, double carrier, double waveSpeed) {
        // A frame must be long against the delay across the array. For sound in air, 32 ms also follows speech.
        double wanted = Math.max(
                16 * array.aperture() / waveSpeed * rate,
                carrier > 0 ? 32 : Math.max(64, Math.min(2048, 0.032 * rate)));
        int frame = Integer.highestOneBit((int) Math.min(1 << 16, 1.42 * wanted));
        double high = Math.min(0.475 * rate, 0.99 * waveSpeed / (2 * array.spacing()));
        return carrier > 0
                ? new Band(Math.max(0, carrier - rate / 2), carrier + rate / 2, rate, carrier, waveSpeed, frame)
                : new Band(high / 12, high, rate, 0, waveSpeed, Math.max(frame, Integer.highestOneBit((int)
                        Math.min(1 << 16, 32 * rate / high))));
    }

    /** The same with other ends, in Hz. The frame is doubled until the band is four bins wide. */
    public Band between(double newLow, double newHigh) {
        int samples = frame;
        while (newHigh > newLow && (newHigh - newLow) * samples < LEAST_BINS * rate && 2 * samples <= LONGEST_FRAME) {
            samples *= 2;
        }
        return new Band(newLow, newHigh, rate, carrier, waveSpeed, samples);
    }

    /** The same with so many samples to a transform. */
    public Band withFrame(int samples) {
        return new Band(low, high, rate, carrier, waveSpeed, samples);
    }

    private static int first(double low, double rate, double carrier, int frame) {
        return (int) Math.max(
                Math.max(1 - frame / 2, Math.floor(-carrier * frame / rate) + 1),
                Math.ceil((low - carrier) * frame / rate));
    }

    private static int last(double high, double rate, double carrier, int frame) {
        return Math.min((frame - 1) / 2, (int) Math.floor((high - carrier) * frame / rate));
    }

    /** The transform's index of the first bin; negative below the carrier. */
    int firstIndex() {
        return first(low, rate, carrier, frame);
    }

    /** The number of frequencies of the transform that lie in it. */
    public int bins() {
        return last(high, rate, carrier, frame) - firstIndex() + 1;
    }

    /** The frequency of a bin, in Hz. */
    public double frequency(int bin) {
        return carrier + (firstIndex() + bin) * rate / frame;
    }

    /** The wavelength of a bin, in metres. */
    public double wavelength(int bin) {
        return waveSpeed / frequency(bin);
    }

    double[] wavelengths() {
        return IntStream.range(0, bins()).mapToDouble(this::wavelength).toArray();
    }
}
