package org.mtt4j.assoc;

import java.util.Arrays;
import org.mtt4j.core.Associations;
import org.mtt4j.core.Associator;
import org.mtt4j.core.LikelihoodTable;
import org.mtt4j.core.internal.DisjointSets;

/**
 * Splits a table into clusters of rows that share columns, and gives each to another associator on its own.
 * Cost: O(rows + columns + pairs) beside theirs.
 *
 * @param each solves one cluster
 */
public record Clusters(Associator each) implements Associator {
    @Override
    public Associations associate(LikelihoodTable table) {
        int[] next = new int[table.rows()];
        int[] localColumn = new int[table.columns()];
        DisjointSets sets = link(table, next);
        Arrays.fill(localColumn, -1);
        double[] probabilities = new double[table.pairs()];
        Associations.Quality worst = Associations.Quality.EXACT;
        for (int first = 0; first < table.rows(); first++) {
            if (table.firstPair(first) == table.firstPair(first + 1) || sets.find(first) != first) {
                continue;
            }
            if (next[first] < 0 && each instanceof Jpda) {
                Pda.share(table, first, probabilities);
                continue;
            }
            Associations solved = each.associate(extract(table, first, next, localColumn));
            if (solved.quality().compareTo(worst) > 0) {
                worst = solved.quality();
            }
            int local = 0;
            for (int row = first; row > -1; row = next[row]) {
                for (int pair = table.firstPair(row); pair < table.firstPair(row + 1); pair++) {
                    probabilities[pair] = solved.probability(local++);
                }
            }
        }
        return new Associations(table, probabilities, worst);
    }

    /** Chains the rows of each cluster in ascending order through {@code next}. */
    private static DisjointSets link(LikelihoodTable table, int[] next) {
        DisjointSets sets = new DisjointSets(table.rows());
        int[] claimant = new int[table.columns()];
        Arrays.fill(claimant, -1);
        Arrays.fill(next, -1);
        for (int row = 0; row < table.rows(); row++) {
            for (int pair = table.firstPair(row); pair < table.firstPair(row + 1); pair++) {
                if (claimant[table.column(pair)] < 0) {
                    claimant[table.column(pair)] = row;
                } else {
                    sets.join(row, claimant[table.column(pair)]);
                }
            }
        }
        for (int row = table.rows() - 1; row >= 0; row--) {
            int first = sets.find(row);
            if (first != row) {
                next[row] = next[first];
                next[first] = row;
            }
        }
        return sets;
    }

    private static LikelihoodTable extract(LikelihoodTable table, int first, int[] next, int[] localColumn) {
        int columns = 0;
        for (int row = first; row > -1; row = next[row]) {
            for (int pair = table.firstPair(row); pair < table.firstPair(row + 1); pair++) {
                if (localColumn[table.column(pair)] < 0) {
                    localColumn[table.column(pair)] = columns++;
                }
            }
        }
        LikelihoodTable.Builder cluster = LikelihoodTable.builder(columns);
        for (int row = first; row > -1; row = next[row]) {
            cluster.row(table.missWeight(row));
            for (int pair = table.firstPair(row); pair < table.firstPair(row + 1); pair++) {
                cluster.pair(localColumn[table.column(pair)], table.weight(pair));
            }
        }
        return cluster.build();
    }
}
