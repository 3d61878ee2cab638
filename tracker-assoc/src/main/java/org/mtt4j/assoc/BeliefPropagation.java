package org.mtt4j.assoc;

import java.util.Arrays;
import org.mtt4j.core.Associations;
import org.mtt4j.core.Associator;
import org.mtt4j.core.LikelihoodTable;
import org.mtt4j.core.internal.Checks;

/**
 * Approximate JPDA by loopy belief propagation, which is exact on a table without loops (Williams and Lau,
 * "Approximate evaluation of marginal association probabilities with belief propagation"). Cost: O(pairs)
 * per iteration.
 */
public final class BeliefPropagation implements Associator {
    private static final double TOLERANCE = 1e-9;
    private static final double LARGEST_MESSAGE = 1e300;
    private final int iterations;

    /** At most 200 iterations. */
    public BeliefPropagation() {
        this(200);
    }

    /** Passes messages for at most so many rounds, at least 1. */
    public BeliefPropagation(int iterations) {
        this.iterations = Checks.atLeast("number of iterations", iterations, 1);
    }

    @Override
    public Associations associate(LikelihoodTable table) {
        int pairs = table.pairs();
        double[] toRow = new double[pairs];
        double[] toColumn = new double[pairs];
        double[] belief = new double[pairs];
        double[] running = new double[table.columns()];
        Arrays.fill(toRow, 1);
        for (int iteration = 0; iteration < iterations; iteration++) {
            if (sendFromRows(table, toRow, toColumn, belief) && iteration > 0) {
                return new Associations(table, belief, Associations.Quality.CONVERGED);
            }
            // Each "sum of the others" is a prefix plus a suffix: subtracting a dominant term would lose them all.
            Arrays.fill(running, 1);
            for (int pair = 0; pair < pairs; pair++) {
                toRow[pair] = running[table.column(pair)];
                running[table.column(pair)] += toColumn[pair];
            }
            Arrays.fill(running, 0);
            for (int pair = pairs - 1; pair >= 0; pair--) {
                toRow[pair] = 1 / (toRow[pair] + running[table.column(pair)]);
                running[table.column(pair)] += toColumn[pair];
            }
        }
        return new Associations(table, belief, Associations.Quality.STOPPED);
    }

    /** Updates the beliefs and the messages to the columns, and returns whether the beliefs have settled. */
    private static boolean sendFromRows(LikelihoodTable table, double[] toRow, double[] toColumn, double[] belief) {
        boolean settled = true;
        for (int row = 0; row < table.rows(); row++) {
            double total = table.missWeight(row);
            double after = 0;
            int first = table.firstPair(row);
            int end = table.firstPair(row + 1);
            for (int pair = first; pair < end; pair++) {
                toColumn[pair] = total;
                total += table.weight(pair) * toRow[pair];
            }
            for (int pair = end - 1; pair >= first; pair--) {
                double term = table.weight(pair) * toRow[pair];
                double message = table.weight(pair) / (toColumn[pair] + after);
                toColumn[pair] = message > LARGEST_MESSAGE ? LARGEST_MESSAGE : message;
                after += term;
                settled = settled && Math.abs(term / total - belief[pair]) <= TOLERANCE;
                belief[pair] = term / total;
            }
        }
        return settled;
    }
}
