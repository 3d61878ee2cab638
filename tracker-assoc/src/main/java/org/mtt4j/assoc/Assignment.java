package org.mtt4j.assoc;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.assoc.internal.murty.Murty;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.DenseAssignment;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.SparseCosts;

/**
 * An optimal pairing of rows with columns, immutable. An infinite cost forbids a pair.
 *
 * <pre>{@code
 * Assignment best = Assignment.complete(new DMatrixRMaj(new double[][] {{4, 1}, {2, 9}})).orElseThrow();
 * int column = best.column(0).orElseThrow(); // 1
 * }</pre>
 */
public final class Assignment {
    private final int[] columnOfRow;
    private final double cost;

    Assignment(int[] columnOfRow, DMatrixRMaj costs) {
        this.columnOfRow = columnOfRow;
        double total = 0;
        for (int row = 0; row < columnOfRow.length; row++) {
            total += columnOfRow[row] < 0 ? 0 : costs.get(row, columnOfRow[row]);
        }
        cost = total;
    }

    /**
     * The cheapest way to pair every row, or every column if those are fewer; empty if forbidden pairs leave
     * none. Shortest augmenting paths after Jonker and Volgenant. Cost: O(n³) at worst.
     */
    public static Optional<Assignment> complete(DMatrixRMaj costs) {
        check(costs);
        return DenseAssignment.solve(costs.data, costs.numRows, costs.numCols)
                .map(columns -> new Assignment(columns, costs));
    }

    /**
     * The cheapest pairing when rows and columns may stay alone at no cost, so that only negative costs are
     * worth taking. After one pass over the matrix the cost follows those pairs; for a problem too large for a
     * matrix see {@link GlobalNearestNeighbour}.
     */
    public static Assignment partial(DMatrixRMaj costs) {
        check(costs);
        SparseCosts sparse = new SparseCosts(costs.numRows, costs.numCols);
        for (int row = 0; row < costs.numRows; row++) {
            for (int column = 0; column < costs.numCols; column++) {
                sparse.add(row, column, costs.unsafe_get(row, column));
            }
        }
        return new Assignment(sparse.solve(), costs);
    }

    static void check(DMatrixRMaj costs) {
        double[] data = costs.data;
        for (int i = 0, size = costs.getNumElements(); i < size; i++) {
            if (!(data[i] > Double.NEGATIVE_INFINITY)) {
                throw new IllegalArgumentException("a cost must be a number or +infinity, but row " + i / costs.numCols
                        + ", column " + i % costs.numCols + " is " + data[i]);
            }
        }
    }

    /** The row's column; empty if it has none. */
    public OptionalInt column(int row) {
        return columnOfRow[row] < 0 ? OptionalInt.empty() : OptionalInt.of(columnOfRow[row]);
    }

    /** The number of rows of the cost matrix. */
    public int rows() {
        return columnOfRow.length;
    }

    /** The sum of the costs of the pairs. */
    public double cost() {
        return cost;
    }

    @Override
    public String toString() {
        return Arrays.toString(columnOfRow) + " at cost " + cost;
    }

    /**
     * The k cheapest complete pairings, cheapest first; fewer if no more exist. Murty's method with inherited dual
     * variables. Cost: O(k n³) at worst, and about O(n² + k n) on random costs.
     */
    public static List<Assignment> bestComplete(DMatrixRMaj costs, int k) {
        check(costs);
        Checks.atLeast("k", k, 1);
        if (costs.numRows <= costs.numCols) {
            return ranked(Murty.rank(costs.data, costs.numRows, costs.numCols, k).stream(), costs);
        }
        return ranked(
                Murty.rank(
                                Matrices.transpose(costs.data, costs.numRows, costs.numCols),
                                costs.numCols,
                                costs.numRows,
                                k)
                        .stream()
                        .map(rowOf -> {
                            int[] columnOf = new int[costs.numRows];
                            Arrays.fill(columnOf, -1);
                            for (int column = 0; column < rowOf.length; column++) {
                                columnOf[rowOf[column]] = column;
                            }
                            return columnOf;
                        }),
                costs);
    }

    /** The k cheapest pairings when a row may stay alone at no cost. */
    public static List<Assignment> bestPartial(DMatrixRMaj costs, int k) {
        check(costs);
        DMatrixRMaj wide = new DMatrixRMaj(costs.numRows, costs.numCols + costs.numRows);
        wide.fill(Double.POSITIVE_INFINITY);
        for (int row = 0; row < costs.numRows; row++) {
            System.arraycopy(costs.data, row * costs.numCols, wide.data, row * wide.numCols, costs.numCols);
            wide.set(row, costs.numCols + row, 0);
        }
        return ranked(
                Murty.rank(wide.data, wide.numRows, wide.numCols, Checks.atLeast("k", k, 1)).stream()
                        .map(columns -> Arrays.stream(columns)
                                .map(column -> column < costs.numCols ? column : -1)
                                .toArray()),
                costs);
    }

    private static List<Assignment> ranked(Stream<int[]> solutions, DMatrixRMaj costs) {
        return solutions
                .map(columns -> new Assignment(columns, costs))
                .sorted(Comparator.comparingDouble(Assignment::cost))
                .toList();
    }
}
