package org.mtt4j.doa.simulation;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.mtt4j.core.internal.Checks;

/**
 * Draws blocks of a complex signal of unit power, as their DFT, so that delays can be applied exactly.
 * Frequencies are in cycles per sample.
 */
@FunctionalInterface
public interface Waveform {

    /** The DFT of one periodic block, divided by its length, with real and imaginary parts in turn. */
    double[] spectrum(int length, RandomGenerator random);

    /** Gaussian noise at the frequencies whose magnitude lies between the two given, which are at most 0.5. */
    static Waveform noise(double low, double high) {
        Checks.positive("width of the band", high - Checks.nonNegative("low end of the band", low));
        return (length, random) -> {
            int[] bins = IntStream.range(0, length)
                    .filter(k -> Math.min(k, length - k) >= low * length && Math.min(k, length - k) <= high * length)
                    .toArray();
            double[] spectrum = new double[2 * length];
            for (int k : bins) {
                for (int part = 0; part < 2; part++) {
                    spectrum[2 * k + part] = random.nextGaussian() / Math.sqrt(2.0 * bins.length);
                }
            }
            return spectrum;
        };
    }

    /**
     * Random binary symbols with raised-cosine pulses, at a symbol rate and an offset from the carrier that are
     * rounded to whole cycles per block. Cyclostationary at the symbol rate.
     */
    static Waveform bpsk(double symbolRate, double rollOff, double offset) {
        Checks.fraction("symbol rate", symbolRate);
        Checks.probability("roll-off", rollOff);
        return (length, random) -> {
            int count = (int) Math.max(1, Math.round(symbolRate * length));
            int shift = (int) Math.round(offset * length);
            double[] symbols = new double[2 * count];
            double[] spectrum = new double[2 * length];
            for (int i = 0; i < count; i++) {
                symbols[2 * i] = random.nextBoolean() ? 1 : -1;
            }
            new DoubleFFT_1D(count).complexForward(symbols);
            for (int k = -count; k <= count; k++) {
                double beyond = Math.max(0, Math.min(1, (Math.abs(k) / (double) count - (1 - rollOff) / 2) / rollOff));
                double gain = 0.5 * (1 + Math.cos(Math.PI * beyond)) / (count * Math.sqrt(1 - rollOff / 4));
                for (int part = 0; part < 2; part++) {
                    spectrum[2 * Math.floorMod(k + shift, length) + part] +=
                            gain * symbols[2 * Math.floorMod(k, count) + part];
                }
            }
            return spectrum;
        };
    }
}
