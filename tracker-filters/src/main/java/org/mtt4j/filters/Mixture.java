package org.mtt4j.filters;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;

/**
 * Weighted alternatives for one target's state, immutable. The weights sum to 1.
 *
 * @param <S> the state of one part
 */
public final class Mixture<S> {
    private static final double[] WHOLE = {1};
    private final List<S> parts;
    private final double[] weights;

    private Mixture(List<S> parts, double[] weights) {
        this.parts = parts;
        this.weights = weights;
    }

    /** One part, of weight 1. */
    public static <S> Mixture<S> of(S only) {
        return new Mixture<>(List.of(only), WHOLE);
    }

    /** Scales the weights to a sum of 1; if all are zero they count as equal. */
    public static <S> Mixture<S> of(List<S> parts, double... weights) {
        Checks.dimension("weights", weights.length, Checks.atLeast("number of parts", parts.size(), 1));
        double total = Checks.nonNegative("total weight", Numbers.sum(weights));
        double[] shares = new double[weights.length];
        for (int k = 0; k < shares.length; k++) {
            shares[k] = Checks.nonNegative("weight", total > 0 ? weights[k] / total : 1.0 / shares.length);
        }
        return new Mixture<>(List.copyOf(parts), shares);
    }

    /** The number of parts. */
    public int size() {
        return weights.length;
    }

    /** The parts, in the order of their weights' indices. */
    public List<S> parts() {
        return parts;
    }

    /** The weight of one part; all add up to 1. */
    public double weight(int index) {
        return weights[index];
    }

    /** A copy of the weights. */
    public double[] weights() {
        return weights.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mixture<?> that && parts.equals(that.parts) && Arrays.equals(weights, that.weights);
    }

    @Override
    public int hashCode() {
        return 31 * parts.hashCode() + Arrays.hashCode(weights);
    }

    @Override
    public String toString() {
        return "Mixture" + Arrays.toString(weights);
    }

    /** With weights that already sum to 1, and must not be rounded again. */
    static <S> Mixture<S> exactly(List<S> parts, double[] weights) {
        return new Mixture<>(List.copyOf(parts), weights);
    }
}
