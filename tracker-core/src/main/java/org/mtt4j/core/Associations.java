package org.mtt4j.core;

import java.util.Arrays;
import org.mtt4j.core.internal.Checks;

/**
 * The probability of each pair of a {@link LikelihoodTable}; 0 or 1 from an associator that decides.
 * Immutable.
 */
public final class Associations {
    private final LikelihoodTable table;
    private final double[] probabilities;
    private final Quality quality;

    /** How the probabilities were reached. */
    public enum Quality {

        /** The associator's own method ran to its end. */
        EXACT,

        /** An iterative approximation ran and settled. */
        CONVERGED,

        /** An iterative approximation was stopped by its budget. */
        STOPPED
    }

    /** Takes one probability per pair, in the table's order. */
    public Associations(LikelihoodTable table, double[] probabilities, Quality quality) {
        Checks.dimension("probabilities", probabilities.length, table.pairs());
        this.table = table;
        this.probabilities = Arrays.copyOf(probabilities, probabilities.length);
        this.quality = quality;
        for (double probability : this.probabilities) {
            if (!(probability >= 0 && probability <= 1 + 1e-9)) {
                throw new IllegalArgumentException("a pair's probability must be in [0, 1], but is " + probability);
            }
        }
    }

    /** The probability that this pair of the table is the true association. */
    public double probability(int pair) {
        return probabilities[pair];
    }

    /** The probability that the row takes the column; 0 outside its gate. Cost: the row's pairs. */
    public double probability(int row, int column) {
        for (int pair = table.firstPair(row); pair < table.firstPair(row + 1); pair++) {
            if (table.column(pair) == column) {
                return probabilities[pair];
            }
        }
        return 0;
    }

    /** The probability that the row takes no column. */
    public double missProbability(int row) {
        double miss = 1;
        for (int pair = table.firstPair(row); pair < table.firstPair(row + 1); pair++) {
            miss -= probabilities[pair];
        }
        return Math.max(0, miss);
    }

    /** How close the probabilities are to the exact ones. */
    public Quality quality() {
        return quality;
    }
}
