package org.mtt4j.auto.internal.fit;

import java.util.Arrays;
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
    private final double[] visited;
    private final double[] scratch;

    /** For each observation of a sequence in turn, the probabilities of the states before it and with it. */
    private double[] predicted = {};

    private double[] states = {};

    ChainFit(StickyChain chain) {
        this.chain = chain;
        size = chain.size();
        entered = new double[size];
        left = new double[size];
        stayed = new double[size];
        started = new double[size];
        visited = new double[size];
        scratch = new double[size];
    }

    /**
     * Counts one sequence.
     *
     * @param likelihoods of each observation under each state in turn, up to a factor per observation
     * @param periods before each observation; the first is not read
     * @return the probabilities of the states at each observation in turn, in an array that the next call overwrites
     */
    double[] add(double[] likelihoods, double[] periods, double weight) {
        if (states.length < likelihoods.length) {
            states = new double[likelihoods.length];
            predicted = new double[likelihoods.length];
        }
        Arrays.setAll(scratch, chain::initial);
        System.arraycopy(scratch, 0, predicted, 0, size);
        for (int t = 0; t < periods.length; t++) {
            if (t > 0) {
                predict(t * size, chain.leave(periods[t], scratch));
            }
            filter(t * size, likelihoods);
        }
        for (int t = periods.length - 1; t > 0; t--) {
            smooth(t * size, periods[t], weight);
        }
        for (int k = 0; k < size; k++) {
            started[k] += weight * states[k];
        }
        return states;
    }

    private void predict(int at, double[] leave) {
        double[] entering = chain.weights();
        double pool = 0;
        for (int k = 0; k < size; k++) {
            pool += states[at - size + k] * leave[k];
        }
        for (int k = 0; k < size; k++) {
            predicted[at + k] = states[at - size + k] * (1 - leave[k]) + pool * entering[k];
        }
    }

    private void filter(int at, double[] likelihoods) {
        double total = 0;
        for (int k = at; k < at + size; k++) {
            states[k] = predicted[k] * likelihoods[k] + Double.MIN_NORMAL;
            total += states[k];
        }
        double scale = 1 / total;
        for (int k = at; k < at + size; k++) {
            states[k] *= scale;
        }
    }

    /** Turns the filtered probabilities before an observation into smoothed ones, given its own. */
    private void smooth(int at, double periods, double weight) {
        double[] leave = chain.leave(periods, scratch);
        double[] entering = chain.weights();
        double pool = 0;
        double arrival = 0;
        for (int k = 0; k < size; k++) {
            predicted[at + k] = states[at + k] / (predicted[at + k] + Double.MIN_NORMAL);
            pool += states[at - size + k] * leave[k];
            arrival += entering[k] * predicted[at + k];
        }
        for (int k = 0, before = at - size; k < size; k++, before++) {
            double stays = states[before] * (1 - leave[k]) * predicted[at + k];
            double leaves = states[before] * leave[k] * arrival;
            entered[k] += weight * pool * entering[k] * predicted[at + k];
            left[k] += weight * leaves;
            stayed[k] += weight * stays * periods;
            visited[k] += weight * states[at + k];
            states[before] = stays + leaves;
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

    /** The share of the counted observations that each state made. */
    double[] occupancy() {
        return Numbers.scaled(visited, 1 / Numbers.sum(visited));
    }
}
