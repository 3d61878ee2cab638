package org.mtt4j.assoc;

import org.mtt4j.core.Associations;
import org.mtt4j.core.Associator;
import org.mtt4j.core.LikelihoodTable;
import org.mtt4j.core.internal.MinHeap;

/**
 * Takes the best remaining pair again and again, while it beats a miss. Greedy, so a crossing can fool it
 * where {@link GlobalNearestNeighbour} holds. Cost: O(pairs log pairs).
 */
public final class NearestNeighbour implements Associator {

    /** The associator has no settings. */
    public NearestNeighbour() {}

    @Override
    public Associations associate(LikelihoodTable table) {
        MinHeap best = new MinHeap();
        int[] rowOfPair = new int[table.pairs()];
        for (int row = 0; row < table.rows(); row++) {
            for (int pair = table.firstPair(row); pair < table.firstPair(row + 1); pair++) {
                rowOfPair[pair] = row;
                if (table.weight(pair) > table.missWeight(row)) {
                    best.add(table.missWeight(row) / table.weight(pair), pair);
                }
            }
        }
        boolean[] rowTaken = new boolean[table.rows()];
        boolean[] columnTaken = new boolean[table.columns()];
        double[] probabilities = new double[table.pairs()];
        while (!best.isEmpty()) {
            int pair = best.poll();
            if (!rowTaken[rowOfPair[pair]] && !columnTaken[table.column(pair)]) {
                rowTaken[rowOfPair[pair]] = true;
                columnTaken[table.column(pair)] = true;
                probabilities[pair] = 1;
            }
        }
        return new Associations(table, probabilities, Associations.Quality.EXACT);
    }
}
