package org.mtt4j.assoc;

import org.mtt4j.core.Associations;
import org.mtt4j.core.Associator;
import org.mtt4j.core.LikelihoodTable;
import org.mtt4j.core.internal.SparseAssignment;

/**
 * Picks the heaviest joint event, by sparse optimal assignment. Cost: about O(pairs log pairs) on gated
 * tables.
 */
public final class GlobalNearestNeighbour implements Associator {

    /** The associator has no settings. */
    public GlobalNearestNeighbour() {}

    @Override
    public Associations associate(LikelihoodTable table) {
        int[] rowStart = new int[table.rows() + 1];
        int[] columns = new int[table.pairs()];
        double[] costs = new double[table.pairs()];
        double[] probabilities = new double[table.pairs()];
        for (int row = 0; row < table.rows(); row++) {
            rowStart[row + 1] = table.firstPair(row + 1);
            double miss = Math.log(table.missWeight(row));
            for (int pair = rowStart[row]; pair < rowStart[row + 1]; pair++) {
                columns[pair] = table.column(pair);
                costs[pair] = miss - Math.log(table.weight(pair));
            }
        }
        for (int pair : SparseAssignment.solve(rowStart, columns, costs, table.columns())) {
            if (pair >= 0) {
                probabilities[pair] = 1;
            }
        }
        return new Associations(table, probabilities, Associations.Quality.EXACT);
    }
}
