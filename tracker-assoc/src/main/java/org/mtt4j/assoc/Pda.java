package org.mtt4j.assoc;

import org.mtt4j.core.Associations;
import org.mtt4j.core.Associator;
import org.mtt4j.core.LikelihoodTable;

/**
 * Probabilistic data association: each track weighs its detections as if it were alone (Bar-Shalom and Tse,
 * "Tracking in a cluttered environment with probabilistic data association"). Cost: O(pairs).
 */
public final class Pda implements Associator {

    /** The associator has no settings. */
    public Pda() {}

    @Override
    public Associations associate(LikelihoodTable table) {
        double[] probabilities = new double[table.pairs()];
        for (int row = 0; row < table.rows(); row++) {
            share(table, row, probabilities);
        }
        return new Associations(table, probabilities, Associations.Quality.EXACT);
    }

    static void share(LikelihoodTable table, int row, double[] probabilities) {
        double total = table.missWeight(row);
        for (int pair = table.firstPair(row); pair < table.firstPair(row + 1); pair++) {
            total += table.weight(pair);
        }
        for (int pair = table.firstPair(row); pair < table.firstPair(row + 1); pair++) {
            probabilities[pair] = table.weight(pair) / total;
        }
    }
}
