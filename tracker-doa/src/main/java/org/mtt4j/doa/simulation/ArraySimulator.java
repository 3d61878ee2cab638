package org.mtt4j.doa.simulation;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.array.Spread;
import org.mtt4j.core.internal.complex.ComplexMatrix;

/**
 * Plane waves and white noise on an array. Immutable. Each block is drawn afresh and is periodic. Cost:
 * O(sensors · samples · (sources + log samples)).
 */
public final class ArraySimulator {
    private final SensorArray array;
    private final double rate;
    private final double carrier;
    private final double waveSpeed;
    private final double noisePower;
    private final boolean narrow;
    private final List<Source> sources;

    /** Each source is these columns' worth of independent waves; one column of ones for a point. */
    private final double[][] shape;

    private ArraySimulator(
            SensorArray array,
            double rate,
            double carrier,
            double waveSpeed,
            boolean narrow,
            double noisePower,
            List<Source> sources,
            double[][] shape) {
        this.shape = shape;
        this.array = array;
        this.rate = Checks.positive("sample rate", rate);
        this.carrier = carrier;
        this.waveSpeed = waveSpeed;
        this.narrow = narrow;
        this.noisePower = noisePower;
        this.sources = sources;
    }

    /** Complex samples at a rate in Hz, in which all frequencies share one wavelength in metres. */
    public static ArraySimulator narrowband(SensorArray array, double wavelength, double rate) {
        return new ArraySimulator(
                array, rate, 1, Checks.positive("wavelength", wavelength), true, 0, List.of(), point(array));
    }

    /**
     * Samples with true delays: complex around a carrier in Hz, or real if the carrier is 0. The wave speed is
     * in m/s.
     */
    public static ArraySimulator wideband(SensorArray array, double rate, double carrier, double waveSpeed) {
        return new ArraySimulator(
                array,
                rate,
                Checks.nonNegative("carrier", carrier),
                Checks.positive("wave speed", waveSpeed),
                false,
                0,
                List.of(),
                point(array));
    }

    /** With white noise of this power in each sensor. */
    public ArraySimulator withNoise(double power) {
        return new ArraySimulator(
                array, rate, carrier, waveSpeed, narrow, Checks.nonNegative("noise power", power), sources, shape);
    }

    /**
     * Makes every source extended: its bearing, at broadside, scatters by this many radians. For narrowband samples on
     * a level line.
     */
    public ArraySimulator withSpread(double spread) {
        if (!narrow) {
            throw new IllegalArgumentException("extended sources need a narrowband simulator");
        }
        return new ArraySimulator(
                array,
                rate,
                carrier,
                waveSpeed,
                narrow,
                noisePower,
                sources,
                Spread.shape(array, waveSpeed, spread).re);
    }

    private static double[][] point(SensorArray array) {
        double[][] ones = new double[array.size()][];
        Arrays.fill(ones, new double[] {1});
        return ones;
    }

    /** With these sources as well. */
    public ArraySimulator with(Source... more) {
        return new ArraySimulator(
                array,
                rate,
                carrier,
                waveSpeed,
                narrow,
                noisePower,
                Stream.concat(sources.stream(), Arrays.stream(more)).toList(),
                shape);
    }

    /** A block of samples from a time in seconds, with the sources where they are at that time. */
    public Snapshots block(double start, int length, RandomGenerator random) {
        double[][] channels = new double[array.size()][2 * Checks.atLeast("number of samples", length, 1)];
        for (int wave = 0; wave < shape[0].length; wave++) {
            addSources(channels, wave, start, random);
        }
        DoubleFFT_1D transform = new DoubleFFT_1D(length);
        ComplexMatrix samples = Samples.noise(array.size(), length, noisePower, random);
        for (int i = 0; i < channels.length; i++) {
            transform.complexInverse(channels[i], false);
            for (int n = 0; n < length; n++) {
                samples.re[i][n] += channels[i][2 * n];
                samples.im[i][n] += channels[i][2 * n + 1];
            }
        }
        return (carrier > 0
                        ? Snapshots.complex(rate, samples.re, samples.im)
                        : Snapshots.real(rate, samples.times(Math.sqrt(2)).re))
                .startingAt(start);
    }

    /** Adds a spectrum whose phase grows with frequency; a rotating phasor saves a sine and cosine per bin. */
    private void add(double[] channel, double[] spectrum, double amplitude, double phase, double radiansPerHertz) {
        int length = channel.length / 2;
        int lowest = -(length / 2);
        double step = narrow ? 0 : radiansPerHertz * rate / length;
        double stepRe = Math.cos(step);
        double stepIm = Math.sin(step);
        double angle = phase + radiansPerHertz * carrier + step * lowest;
        double re = amplitude * Math.cos(angle);
        double im = amplitude * Math.sin(angle);
        for (int k = lowest; k < lowest + length; k++) {
            int at = 2 * (k < 0 ? k + length : k);
            channel[at] += re * spectrum[at] - im * spectrum[at + 1];
            channel[at + 1] += re * spectrum[at + 1] + im * spectrum[at];
            double next = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = next;
        }
    }

    private void addSources(double[][] channels, int wave, double time, RandomGenerator random) {
        IdentityHashMap<Waveform, double[]> drawn = new IdentityHashMap<>();
        for (Source source : sources) {
            double[] spectrum = drawn.computeIfAbsent(
                    source.waveform(), waveform -> waveform.spectrum(channels[0].length / 2, random));
            Direction direction = source.path().apply(time);
            double[] leads = array.leads(direction);
            for (int i = 0; i < leads.length; i++) {
                add(
                        channels[i],
                        spectrum,
                        shape[i][wave] * Math.sqrt(Checks.nonNegative("source power", direction.power())),
                        source.phase(),
                        Angles.TURN * leads[i] / waveSpeed);
            }
        }
    }
}
