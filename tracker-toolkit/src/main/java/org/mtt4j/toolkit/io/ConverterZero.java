package org.mtt4j.toolkit.io;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mtt4j.core.internal.Numbers;

/**
 * The zero of unsigned complex samples of 8 bits. Writers put it at 128, 127.5 or 127, and an offset that all channels
 * share would pass for a source. Not thread-safe.
 */
final class ConverterZero {
    /** Half a step, in samples from −1 to 1. */
    private static final double HALF_STEP = 0x1p-8;

    /** Chosen: fewer values do not tell their mean to a quarter of a step. */
    private static final long LEAST_VALUES = 2000;

    private double sum;
    private long count;

    static boolean concerns(SampleFormat format) {
        return format.complex() && format.kind() == 'u' && format.bytes() == 1;
    }

    /**
     * Moves samples that were read with a zero of 128, in place, to the zero that is nearest to the mean of all so far.
     */
    void centre(double[][] re, double[][] im) {
        List<double[]> parts = Stream.of(re, im).flatMap(Arrays::stream).toList();
        for (double[] part : parts) {
            sum += Numbers.sum(part);
            count += part.length;
        }
        double zero = count < LEAST_VALUES
                ? 0
                : HALF_STEP * Numbers.clamp(Math.rint(sum / (double) count / HALF_STEP), -2, 0);
        parts.forEach(part -> Arrays.setAll(part, n -> part[n] - zero));
    }
}
