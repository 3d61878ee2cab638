package org.mtt4j.auto.internal.fit;

import java.util.Arrays;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.StickyChain;

/**
 * One step of Baum-Welch for a {@link StickyChain}: sequences are smoothed under the present chain, and their expected
 * switches give the next (Rabiner, "A tutorial on hidden Markov models").
 */
final class ChainFit {
    /** Chosen: the prior counts as this many switches, so that no weight or rate reaches zero. */
    private static final double PRIOR_COUNT = 2;

    /** Chosen: this share of the switches follows the prior, however many there are. It keeps the tail heavy. */
    private static final double PRIOR_SHARE = 0.01;

    private final StickyChain chain;
    private final int size;
    private final double[] entered;
    private final double[] left;
    private final double[] stayed;
    private final double[] started;

    ChainFit(StickyChain chain) {
        this.chain = chain;
        size = chain.size();
        entered = new double[size];
        left = new double[size];
        stayed = new double[size];
        started = new double[size];
    }

    /**
     * Counts one sequence.
     *
     * @param likelihoods of each observation under each state, up to a factor per observation
     * @param periods before each observation; the first is not read
     * @return the probabilities of the states at each observation
     */
    double[][] add(double[][] likelihoods, double[] periods, double weight) {
        int length = likelihoods.length;
        double[][] predicted = new double[length][size];
        double[][] states = new double[length][size];
        Arrays.setAll(predicted[0], chain::initial);
        for (int t = 0; t < length; t++) {
            if (t > 0) {
                chain.predict(states[t - 1], 0, periods[t], predicted[t]);
            }
            filter(predicted[t], likelihoods[t], states[t]);
        }
        for (int t = length - 1; t > 0; t--) {
            smooth(states[t - 1], predicted[t], states[t], periods[t], weight);
        }
        Matrices.addScaled(started, weight, states[0]);
        return states;
    }

    private void filter(double[] predicted, double[] likelihoods, double[] filtered) {
        double total = 0;
        for (int k = 0; k < size; k++) {
            filtered[k] = predicted[k] * likelihoods[k] + Double.MIN_NORMAL;
            total += filtered[k];
        }
        for (int k = 0; k < size; k++) {
            filtered[k] /= total;
        }
    }

    /** Turns the filtered probabilities into smoothed ones, given those of the next observation. */
    private void smooth(double[] filtered, double[] predicted, double[] next, double periods, double weight) {
        double[] leave = chain.leave(periods);
        double pool = 0;
        double arrival = 0;
        for (int k = 0; k < size; k++) {
            predicted[k] = next[k] / (predicted[k] + Double.MIN_NORMAL);
            pool += filtered[k] * leave[k];
            arrival += chain.weight(k) * predicted[k];
        }
        for (int k = 0; k < size; k++) {
            double stays = filtered[k] * (1 - leave[k]) * predicted[k];
            double leaves = filtered[k] * leave[k] * arrival;
            entered[k] += weight * pool * chain.weight(k) * predicted[k];
            left[k] += weight * leaves;
            stayed[k] += weight * stays * periods;
            filtered[k] = stays + leaves;
        }
    }

    /** The most probable chain, given the counts and a prior. */
    StickyChain fitted(StickyChain prior) {
        double switches = PRIOR_COUNT + PRIOR_SHARE * Numbers.sum(entered);
        double starts = PRIOR_COUNT + PRIOR_SHARE * Numbers.sum(started);
        double[] weights = new double[size];
        double[] odds = new double[size];
        double[] initial = new double[size];
        for (int k = 0; k < size; k++) {
            double leaves = prior.odds(k) / (1 + prior.odds(k));
            weights[k] = entered[k] + switches * prior.weight(k);
            odds[k] = (left[k] + PRIOR_COUNT * leaves) / (stayed[k] + PRIOR_COUNT * (1 - leaves));
            initial[k] = started[k] + starts * prior.initial(k);
        }
        return new StickyChain(weights, odds, initial);
    }
}
