package org.mtt4j.doa.wideband;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.complex.ComplexMatrix;

/**
 * Cuts samples into overlapping frames and transforms them. Thread-safe. The scale is such that the bins'
 * mean squares add up to the power in the band. Cost: O(samples · log frame).
 */
public final class ShortTimeSpectra {
    private final Band band;
    private final double[] window;
    private final DoubleFFT_1D transform;
    private final @Nullable RealTransform quick;
    private final int firstIndex;

    /** For the frame and the frequencies of this band. */
    public ShortTimeSpectra(Band band) {
        this.band = band;
        transform = new DoubleFFT_1D(band.frame());
        firstIndex = band.firstIndex();
        quick = band.carrier() == 0 && RealTransform.suits(band.frame())
                ? new RealTransform(band.frame(), firstIndex, band.bins())
                : null;
        double scale = Math.sqrt((band.carrier() > 0 ? 8 : 16) / 3.0) / band.frame();
        window = IntStream.range(0, band.frame())
                .mapToDouble(n -> scale * 0.5 * (1 - Math.cos(Angles.TURN * n / band.frame())))
                .toArray();
    }

    /**
     * For each bin of the band, its value in every channel and frame: narrowband snapshots at that bin's
     * frequency.
     */
    public List<Snapshots> of(Snapshots block) {
        return Arrays.stream(bins(block))
                .map(bin -> Snapshots.complex(2 * block.rate() / band.frame(), bin.re, bin.im)
                        .startingAt(block.start()))
                .toList();
    }

    /** The number of frames in a block. A block shorter than a frame is padded with zeros. */
    int frames(Snapshots block) {
        return Math.max(0, block.length() - band.frame()) / (band.frame() / 2) + 1;
    }

    ComplexMatrix[] bins(Snapshots block) {
        ComplexMatrix[] bins = new ComplexMatrix[band.bins()];
        int frames = frames(block);
        Arrays.setAll(bins, bin -> new ComplexMatrix(block.channels(), frames));
        ComplexMatrix spectra = new ComplexMatrix(block.channels(), bins.length);
        double[][] buffers = buffers();
        for (int frame = 0; frame < frames; frame++) {
            frame(block, frame, buffers, spectra);
            for (int channel = 0; channel < spectra.rows; channel++) {
                for (int bin = 0; bin < bins.length; bin++) {
                    bins[bin].set(channel, frame, spectra.re[channel][bin], spectra.im[channel][bin]);
                }
            }
        }
        return bins;
    }

    Band band() {
        return band;
    }

    /** The room that {@link #frame} works in. */
    double[][] buffers() {
        return quick == null
                ? new double[][] {new double[2 * band.frame()]}
                : new double[][] {new double[band.frame()], new double[band.frame()]};
    }

    /** Fills in one frame's spectra, a row per channel. */
    void frame(Snapshots block, int frame, double[][] buffers, ComplexMatrix spectra) {
        double[] buffer = buffers[0];
        if (block.isComplex() != (band.carrier() > 0)) {
            throw new IllegalArgumentException(
                    "complex samples need a band with a carrier, and real samples one without");
        }
        if (Math.abs(block.rate() / band.rate() - 1) > 1e-9) {
            throw new IllegalArgumentException(
                    "the samples come at " + block.rate() + " Hz, but the band was made for " + band.rate() + " Hz");
        }
        int size = band.frame();
        int start = frame * (size / 2);
        int length = Math.min(size, block.length());

        for (int channel = 0; channel < spectra.rows; channel++) {
            if (length < size) {
                Arrays.fill(buffer, 0);
            }
            if (block.isComplex()) {
                for (int n = 0; n < length; n++) {
                    buffer[2 * n] = window[n] * block.real(channel, start + n);
                    buffer[2 * n + 1] = window[n] * block.imaginary(channel, start + n);
                }
                transform.complexForward(buffer);
            } else {
                block.copyReal(channel, start, buffer, length);
                for (int n = 0; n < length; n++) {
                    buffer[n] *= window[n];
                }
                if (quick != null) {
                    quick.transform(buffer, buffers[1], spectra.re[channel], spectra.im[channel]);
                    continue;
                }
                transform.realForwardFull(buffer);
            }
            double[] re = spectra.re[channel];
            double[] im = spectra.im[channel];
            for (int bin = 0; bin < re.length; bin++) {
                int index = firstIndex + bin < 0 ? firstIndex + bin + size : firstIndex + bin;
                re[bin] = buffer[2 * index];
                im[bin] = buffer[2 * index + 1];
            }
        }
    }
}
