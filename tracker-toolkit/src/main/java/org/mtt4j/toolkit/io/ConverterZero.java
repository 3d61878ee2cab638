package org.mtt4j.toolkit.io;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mtt4j.core.internal.Numbers;

/**
 * The zero of complex samples of 8 bits. Writers put it up to a step below the nominal one, and an offset that all
 * channels share would pass for a source. Not thread-safe.
 */
final class ConverterZero {
    /** In samples from −1 to 1. */
    private static final double STEP = 0x1p-7;

    /** Chosen: fewer values do not tell their mean to a quarter of a step. */
    private static final long LEAST_VALUES = 2000;

    private double sum;
    private long count;

    static boolean concerns(SampleFormat format) {
        return format.complex() && format.bytes() == 1;
    }

    /**
     * Moves samples in place by the mean of all so far, within that step.
     */
    void centre(double[][] re, double[][] im) {
        List<double[]> parts = Stream.of(re, im).flatMap(Arrays::stream).toList();
        for (double[] part : parts) {
            sum += Numbers.sum(part);
            count += part.length;
        }
        double zero = count < LEAST_VALUES ? 0 : Numbers.clamp(sum / (double) count, -STEP, 0);
        parts.forEach(part -> Arrays.setAll(part, n -> part[n] - zero));
    }
}
