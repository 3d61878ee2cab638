package org.mtt4j.assoc;

import org.mtt4j.core.Associations;
import org.mtt4j.core.Associator;
import org.mtt4j.core.LikelihoodTable;
import org.mtt4j.core.internal.Checks;

/**
 * The probability of each pair, summed over all joint events, by the permanent recursion (Zhou and Bose, "An
 * efficient algorithm for data association in multitarget tracking", eq. 33).
 *
 * <p>Equal sub-problems are merged, and all marginals come from one forward and one backward pass. Cost:
 * O(pairs · 2ʷ), where w is the most detections shared across any cut of the target order. The order is
 * chosen to keep w small, and targets and detections change places when that is cheaper. Past the budget, or
 * where weights hundreds of orders of magnitude apart would underflow, {@link BeliefPropagation} takes over
 * and the result's quality says so.
 */
public final class Jpda implements Associator {
    private final long budget;

    /**
     * A budget of eight million steps: some tens of milliseconds, enough for 15 targets that all gate the same
     * 15 detections.
     */
    public Jpda() {
        this(8_000_000);
    }

    /** The budget counts multiply-adds of the forward pass; memory is at most 4 bytes for each. */
    public Jpda(long budget) {
        this.budget = (long) Checks.nonNegative("budget", (double) budget);
    }

    @Override
    public Associations associate(LikelihoodTable table) {
        if (table.rows() <= 1 || table.pairs() == 0) {
            return new Pda().associate(table);
        }
        return SweepPlan.cheapest(table, budget)
                .flatMap(PermanentSweep::marginals)
                .map(probabilities -> new Associations(table, probabilities, Associations.Quality.EXACT))
                .orElseGet(() -> new BeliefPropagation().associate(table));
    }
}
