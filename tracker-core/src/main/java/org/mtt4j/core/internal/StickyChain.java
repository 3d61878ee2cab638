package org.mtt4j.core.internal;

import java.util.Arrays;

/**
 * A Markov chain that stays in its state, or switches to one drawn from fixed weights. A step then costs one pass over
 * the states. Time is counted in periods. Immutable.
 */
public final class StickyChain {
    private final double[] weights;
    private final double[] odds;
    private final double[] initial;
    private final double[] leaveInOnePeriod;

    /**
     * All three have one value per state.
     *
     * @param weights of the state that a switch leads to
     * @param odds of a switch from each state within one period
     * @param initial weights of the first state
     */
    public StickyChain(double[] weights, double[] odds, double[] initial) {
        Checks.dimension("the odds of switching", odds.length, weights.length);
        Checks.dimension("the initial weights", initial.length, weights.length);
        this.weights = normalised(weights);
        this.initial = normalised(initial);
        this.odds = odds.clone();
        leaveInOnePeriod = new double[odds.length];
        for (int k = 0; k < odds.length; k++) {
            leaveInOnePeriod[k] = Checks.nonNegative("odds of switching", odds[k]) / (1 + odds[k]);
        }
    }

    /** From the weights, the odds and the initial weights, one after another. */
    public static StickyChain of(double[] numbers) {
        int size = numbers.length / 3;
        return new StickyChain(
                Arrays.copyOf(numbers, size),
                Arrays.copyOfRange(numbers, size, 2 * size),
                Arrays.copyOfRange(numbers, 2 * size, numbers.length));
    }

    /** What {@link #of} takes. */
    public double[] numbers() {
        return Numbers.joined(weights, odds, initial);
    }

    private static double[] normalised(double[] values) {
        double total = Checks.positive("total weight", Numbers.sum(values));
        double[] shares = new double[values.length];
        for (int k = 0; k < shares.length; k++) {
            shares[k] = Checks.nonNegative("weight", values[k]) / total;
        }
        return shares;
    }

    public int size() {
        return weights.length;
    }

    public double weight(int state) {
        return weights[state];
    }

    public double odds(int state) {
        return odds[state];
    }

    public double initial(int state) {
        return initial[state];
    }

    /** The weight of each state as the result of a switch. The caller must not change the array. */
    public double[] weights() {
        return weights;
    }

    /**
     * The chance of a switch from each state in this many periods: in the given array, or in one that must not change.
     */
    public double[] leave(double periods, double[] leave) {
        if (periods == 1) {
            return leaveInOnePeriod;
        }
        for (int k = 0; k < leave.length; k++) {
            leave[k] = odds[k] * periods / (1 + odds[k] * periods);
        }
        return leave;
    }

    /** Carries the probabilities that start at this offset one period forward, in place. */
    public void predict(double[] now, int offset) {
        double[] leave = leaveInOnePeriod;
        double pool = 0;
        for (int k = 0; k < leave.length; k++) {
            pool += now[offset + k] * leave[k];
        }
        for (int k = 0; k < leave.length; k++) {
            now[offset + k] = now[offset + k] * (1 - leave[k]) + pool * weights[k];
        }
    }
}
