package org.mtt4j.doa.wideband;

import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.HermitianEigen;
import org.mtt4j.core.internal.complex.Vectors;
import org.mtt4j.doa.internal.Coarray;
import org.mtt4j.doa.spectral.SourceCount;

/** The running sum of x xᴴ in every bin, stored with the bins as the inner loop. */
final class CrossSpectra {
    private final int channels;
    private final ComplexMatrix sums;
    private long frames;

    CrossSpectra(int channels, int bins) {
        this.channels = channels;
        sums = new ComplexMatrix(channels * (channels + 1) / 2, bins);
    }

    /** Adds one frame, a row per channel. */
    void add(ComplexMatrix spectra) {
        int pair = 0;
        for (int i = 0; i < channels; i++) {
            for (int k = 0; k <= i; k++) {
                addProducts(sums.re[pair], spectra.re[i], spectra.re[k], 1, spectra.im[i], spectra.im[k]);
                addProducts(sums.im[pair++], spectra.im[i], spectra.re[k], -1, spectra.re[i], spectra.im[k]);
            }
        }
        frames++;
    }

    static void addProducts(double[] sum, double[] a, double[] b, double sign, double[] c, double[] d) {
        for (int bin = 0; bin < sum.length; bin++) {
            sum[bin] += a[bin] * b[bin] + sign * c[bin] * d[bin];
        }
    }

    /** Scales every value of a frame to modulus 1: the phase transform. */
    static void whiten(ComplexMatrix spectra) {
        for (int i = 0; i < spectra.rows; i++) {
            double[] re = spectra.re[i];
            double[] im = spectra.im[i];
            for (int bin = 0; bin < re.length; bin++) {
                double scale = 1 / Math.sqrt(re[bin] * re[bin] + im[bin] * im[bin] + Double.MIN_NORMAL);
                re[bin] *= scale;
                im[bin] *= scale;
            }
        }
    }

    int bins() {
        return sums.columns;
    }

    long frames() {
        return frames;
    }

    /** The mean over the frames in one bin. */
    ComplexMatrix covariance(int bin) {
        ComplexMatrix covariance = new ComplexMatrix(channels, channels);
        int pair = 0;
        double share = 1.0 / (double) Math.max(1, frames);
        for (int i = 0; i < channels; i++) {
            for (int k = 0; k <= i; k++) {
                covariance.set(k, i, share * sums.re[pair][bin], -share * sums.im[pair][bin]);
                covariance.set(i, k, share * sums.re[pair][bin], share * sums.im[pair++][bin]);
            }
        }
        return covariance;
    }

    /**
     * The number of sources that the bins with a signal agree on: the median of their MDL counts, weighted by
     * the power above their noise.
     */
    int countSources() {
        double[] support = new double[channels];
        double chance = 0;
        for (int bin = 0; bin < bins(); bin++) {
            double[] values = new HermitianEigen(covariance(bin)).values();
            int count = SourceCount.MDL.count(values, (double) frames);
            double excess = values[0] - Numbers.sum(values) / channels;
            // Bins that count a source by chance have no more excess than those that do not.
            support[count] += excess;
            chance += count == 0 ? excess : 0;
        }
        double total = Numbers.sum(support) - chance;
        double running = 0;
        for (int count = 1; count < channels && total > 0.25 * chance; count++) {
            running += support[count];
            if (running >= total / 2) {
                return count;
            }
        }
        return 0;
    }

    void pool(CrossSpectra other) {
        sums.add(1, 0, other.sums);
        frames += other.frames;
    }

    int channels() {
        return channels;
    }

    /** The sums, as a lower triangle per column. */
    ComplexMatrix triangles() {
        return sums;
    }

    /** The weights of every bin's covariance in a scan. */
    double[][] weights(Coarray coarray) {
        double[][] weights = coarray.weightsOfAll(sums);
        for (double[] term : weights) {
            Vectors.scale(term, 1.0 / (double) Math.max(1, frames));
        }
        return weights;
    }

    /** The trace of one bin's covariance. */
    double power(int bin) {
        double sum = 0;
        for (int i = 0; i < channels; i++) {
            sum += sums.re[i * (i + 3) / 2][bin];
        }
        return sum / (double) Math.max(1, frames);
    }
}
