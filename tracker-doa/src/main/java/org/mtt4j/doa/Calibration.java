package org.mtt4j.doa;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.spectral.Covariance;

/**
 * The gain and phase that each channel of an array adds to its signal. Immutable.
 *
 * <pre>{@code
 * Calibration errors = Calibration.estimate(array, wavelength, beacon, Covariance.sample(beaconSamples));
 * List<Direction> found = estimator.estimate(errors.removedFrom(block));
 * }</pre>
 */
public final class Calibration {
    /** Chosen: the known source must have this share of the power. */
    private static final double DOMINANT = 0.5;

    private final double[] gains;
    private final double[] phases;

    private Calibration(double[] gains, double[] phases) {
        this.gains = gains;
        this.phases = phases;
    }

    /** From each channel's positive factor on the amplitude, and its lead in radians. */
    public static Calibration of(double[] gains, double[] phases) {
        Checks.dimension("the phases", phases.length, gains.length);
        Arrays.stream(gains).forEach(gain -> Checks.positive("gain", gain));
        return new Calibration(gains.clone(), Checks.finite("phase", phases));
    }

    /**
     * From the covariance of complex samples of one source in a known direction: its main eigenvector over the steering
     * vector. The gains have the geometric mean 1, and the first channel the phase 0.
     *
     * @param wavelength in metres
     * @throws IllegalArgumentException if no one source has most of the power
     */
    public static Calibration estimate(SensorArray array, double wavelength, Direction source, Covariance covariance) {
        Samples.requireChannels(covariance.size(), array);
        if (!(covariance.eigenvalues()[0] > DOMINANT * Numbers.sum(covariance.eigenvalues()))) {
            throw new IllegalArgumentException(
                    "a calibration needs one source that is stronger than all else together");
        }
        ComplexMatrix seen = ComplexMatrix.of(covariance.eigenvectors(1));
        double[] leads = array.leads(source);
        double[] gains = IntStream.range(0, array.size())
                .mapToDouble(i -> Math.hypot(seen.re[i][0], seen.im[i][0]))
                .toArray();
        double[] phases = IntStream.range(0, array.size())
                .mapToDouble(i -> Math.atan2(seen.im[i][0], seen.re[i][0]) - Angles.TURN * leads[i] / wavelength)
                .toArray();
        double mean = Math.exp(Arrays.stream(gains).map(Math::log).average().orElseThrow());
        return of(
                Arrays.stream(gains).map(gain -> gain / mean).toArray(),
                Arrays.stream(phases)
                        .map(phase -> Angles.wrap(phase - phases[0]))
                        .toArray());
    }

    /** A channel's factor on the amplitude, by its index from 0. */
    public double gain(int channel) {
        return gains[channel];
    }

    /** A channel's lead in radians, by its index from 0. */
    public double phase(int channel) {
        return phases[channel];
    }

    /** The samples as an ideal array would have them. Real samples can only have phases of 0 and π. */
    public Snapshots removedFrom(Snapshots block) {
        Checks.dimension("the calibration", gains.length, block.channels());
        double[][] re = new double[gains.length][block.length()];
        double[][] im = new double[gains.length][block.length()];
        for (int channel = 0; channel < re.length; channel++) {
            double cos = Math.cos(phases[channel]) / gains[channel];
            double sin = Math.sin(phases[channel]) / gains[channel];
            if (!block.isComplex() && Math.abs(Math.sin(phases[channel])) > 1e-9) {
                throw new IllegalArgumentException(
                        "real samples have no one phase to correct; their calibration can have gains, and 180° for a reversed channel");
            }
            for (int n = 0; n < block.length(); n++) {
                re[channel][n] = cos * block.real(channel, n) + sin * block.imaginary(channel, n);
                im[channel][n] = cos * block.imaginary(channel, n) - sin * block.real(channel, n);
            }
        }
        return (block.isComplex() ? Snapshots.complex(block.rate(), re, im) : Snapshots.real(block.rate(), re))
                .startingAt(block.start());
    }
}
