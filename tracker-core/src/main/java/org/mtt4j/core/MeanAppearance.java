package org.mtt4j.core;

import java.util.Arrays;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;

/**
 * The recent mean of a track's embeddings, each scaled to length 1. The mean itself is not scaled, so its product with
 * a new embedding has the same expectation in a young track as in an old one.
 */
final class MeanAppearance extends Attribute.Summary<double[]> {
    /** Chosen: the detections that the mean remembers. */
    private static final int MEMORY = 20;

    private final double[] mean;
    private final int count;

    private MeanAppearance(double[] mean, int count) {
        this.mean = mean;
        this.count = count;
    }

    static double[] checked(double[] vector) {
        Checks.atLeast("number of values in an appearance", vector.length, 1);
        return Checks.finite("an appearance's value", vector);
    }

    static MeanAppearance of(double[] first) {
        return new MeanAppearance(new double[first.length], 0).with(first);
    }

    private static double dot(double[] one, double[] other) {
        Checks.dimension("an appearance", other.length, one.length);
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    private static double length(double[] vector) {
        return Math.sqrt(dot(vector, vector)) + Double.MIN_NORMAL;
    }

    @Override
    public MeanAppearance with(double[] seen) {
        Checks.dimension("an appearance", seen.length, mean.length);
        int more = Math.min(MEMORY, count + 1);
        double length = length(seen);
        double[] next = new double[mean.length];
        Arrays.setAll(next, i -> mean[i] + (seen[i] / length - mean[i]) / more);
        return new MeanAppearance(next, more);
    }

    @Override
    public double score(double[] seen) {
        return dot(mean, seen) / length(seen);
    }

    @Override
    public double[] value() {
        return mean.clone();
    }

    @Override
    byte[] encode() {
        return Attribute.bytes(Numbers.joined(new double[] {count}, mean));
    }

    static MeanAppearance decode(byte[] bytes) {
        double[] numbers = Attribute.numbers(bytes);
        return new MeanAppearance(Arrays.copyOfRange(numbers, 1, numbers.length), (int) numbers[0]);
    }
}
