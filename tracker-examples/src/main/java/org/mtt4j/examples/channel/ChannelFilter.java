package org.mtt4j.examples.channel;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * What is known of a channel's complex taps after some symbols: a Kalman filter for z = xᵀh + noise. Immutable, so each
 * node of a search can hold one. Cost per symbol: O(taps²).
 */
public final class ChannelFilter {
    private final int taps;
    private final double noise;
    private final double forgetting;
    // Complex values, with real and imaginary parts in turn.
    private final double[] mean;
    private final double[] covariance;
    private final double[] recent;
    private final double logLikelihood;

    private ChannelFilter(
            double noise,
            double forgetting,
            double[] mean,
            double[] covariance,
            double[] recent,
            double logLikelihood) {
        taps = mean.length / 2;
        this.noise = noise;
        this.forgetting = forgetting;
        this.mean = mean;
        this.covariance = covariance;
        this.recent = recent;
        this.logLikelihood = logLikelihood;
    }

    /**
     * A channel of unit expected energy after silence, with this noise power. A forgetting factor below 1 lets it
     * drift.
     */
    public static ChannelFilter unknown(int taps, double noise, double forgetting) {
        if (taps < 1 || !(noise > 0) || !(forgetting > 0 && forgetting <= 1)) {
            throw new IllegalArgumentException(
                    "a channel needs a tap, a positive noise power, and a forgetting factor in (0, 1]");
        }
        double[] covariance = new double[2 * taps * taps];
        for (int i = 0; i < taps; i++) {
            covariance[2 * (i * taps + i)] = 1.0 / taps;
        }
        return new ChannelFilter(noise, forgetting, new double[2 * taps], covariance, new double[2 * taps], 0);
    }

    /** After this symbol was sent and this sample received. */
    public ChannelFilter after(Complex symbol, Complex sample) {
        double[] x = new double[2 * taps];
        System.arraycopy(recent, 0, x, 2, x.length - 2);
        x[0] = symbol.getReal();
        x[1] = symbol.getImaginary();
        double[] gain = new double[2 * taps];
        double variance = noise;
        double errorRe = sample.getReal();
        double errorIm = sample.getImaginary();
        // k = C x*, s = N₀ + xᵀk, e = z − xᵀh
        for (int i = 0; i < 2 * taps; i += 2) {
            for (int j = 0; j < 2 * taps; j += 2) {
                gain[i] += (covariance[i * taps + j] * x[j] + covariance[i * taps + j + 1] * x[j + 1]) / forgetting;
                gain[i + 1] += (covariance[i * taps + j + 1] * x[j] - covariance[i * taps + j] * x[j + 1]) / forgetting;
            }
            variance += x[i] * gain[i] - x[i + 1] * gain[i + 1];
            errorRe -= x[i] * mean[i] - x[i + 1] * mean[i + 1];
            errorIm -= x[i] * mean[i + 1] + x[i + 1] * mean[i];
        }
        double[] newMean = mean.clone();
        double[] newCovariance = new double[covariance.length];
        // h += k e / s, C −= k kᴴ / s
        for (int i = 0; i < 2 * taps; i += 2) {
            newMean[i] += (gain[i] * errorRe - gain[i + 1] * errorIm) / variance;
            newMean[i + 1] += (gain[i] * errorIm + gain[i + 1] * errorRe) / variance;
            for (int j = 0; j < 2 * taps; j += 2) {
                newCovariance[i * taps + j] = covariance[i * taps + j] / forgetting
                        - (gain[i] * gain[j] + gain[i + 1] * gain[j + 1]) / variance;
                newCovariance[i * taps + j + 1] = covariance[i * taps + j + 1] / forgetting
                        - (gain[i + 1] * gain[j] - gain[i] * gain[j + 1]) / variance;
            }
        }
        return new ChannelFilter(
                noise,
                forgetting,
                newMean,
                newCovariance,
                x,
                logLikelihood - Math.log(variance) - (errorRe * errorRe + errorIm * errorIm) / variance);
    }

    /** The log density of all samples so far, given the symbols, without its factor of 1/π per sample. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** The mean of the taps. */
    public List<Complex> taps() {
        return IntStream.range(0, taps)
                .mapToObj(i -> new Complex(mean[2 * i], mean[2 * i + 1]))
                .toList();
    }
}
