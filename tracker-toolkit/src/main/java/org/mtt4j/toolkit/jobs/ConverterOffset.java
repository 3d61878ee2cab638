package org.mtt4j.toolkit.jobs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;

/** Radios of 8 bits put their zero between two steps, or near that. The offset is alike in all channels, and would pass for a source. */
final class ConverterOffset {
    /** One step of 8 bits, in samples from −1 to 1. */
    private static final double STEP = 0x1p-7;

    /** Chosen: the samples of each channel that must lie on such steps. */
    private static final int CHECKED = 64;

    /** Chosen: a mean of more steps is a source's carrier. */
    private static final double MOST_STEPS = 4;

    private ConverterOffset() {}

    /** Complex samples of 8 bits without their means, if all of those are small. Any others stay as they are. */
    static Snapshots removedFrom(Snapshots block) {
        if (!block.isComplex()
                || block.length() < CHECKED
                || IntStream.range(0, CHECKED * block.channels())
                        .anyMatch(k -> block.real(k / CHECKED, k % CHECKED) % STEP != 0)) {
            return block;
        }
        ComplexMatrix samples = Samples.matrix(block);
        List<double[]> parts =
                Stream.of(samples.re, samples.im).flatMap(Arrays::stream).toList();
        double[] means = parts.stream()
                .mapToDouble(part -> Numbers.sum(part) / part.length)
                .toArray();
        if (Arrays.stream(means).anyMatch(mean -> Math.abs(mean) > MOST_STEPS * STEP)) {
            return block;
        }
        for (int k = 0; k < means.length; k++) {
            Matrices.addScaled(parts.get(k), -means[k], Numbers.filled(block.length(), 1));
        }
        return Snapshots.complex(block.rate(), samples.re, samples.im).startingAt(block.start());
    }
}
