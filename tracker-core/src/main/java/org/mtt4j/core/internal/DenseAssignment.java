package org.mtt4j.core.internal;

import java.util.Arrays;
import java.util.Optional;

/**
 * Least-cost assignment of every row to its own column, by shortest augmenting paths (Jonker and Volgenant,
 * "A shortest augmenting path algorithm for dense and sparse linear assignment problems"). Cost: O(rows²
 * columns) at worst.
 */
public final class DenseAssignment {
    private final double[] cost;
    private final double[] price;
    private final double[] distance;
    private final int columns;
    private final int[] columnOf;
    private final int[] rowOf;
    private final int[] previous;
    private final int[] open;

    private DenseAssignment(double[] cost, int rows, int columns) {
        this.cost = cost;
        this.columns = columns;
        price = new double[columns];
        distance = new double[columns];
        columnOf = new int[rows];
        rowOf = new int[columns];
        previous = new int[columns];
        open = new int[columns];
        Arrays.fill(columnOf, -1);
        Arrays.fill(rowOf, -1);
    }

    /**
     * The column of each row, or -1 for the rows left over when columns are fewer. Empty if the infinite costs
     * leave no complete assignment.
     */
    public static Optional<int[]> solve(double[] cost, int rows, int columns) {
        boolean tall = rows > columns;
        DenseAssignment solver = tall
                ? new DenseAssignment(Matrices.transpose(cost, rows, columns), columns, rows)
                : new DenseAssignment(cost, rows, columns);
        for (int row = 0; row < solver.columnOf.length; row++) {
            if (!solver.augment(row)) {
                return Optional.empty();
            }
        }
        return Optional.of(tall ? solver.rowOf : solver.columnOf);
    }

    private boolean augment(int start) {
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        Arrays.setAll(open, j -> j);
        int remaining = columns;
        int row = start;
        int column;
        double offset = 0;
        double nearest;
        while (true) {
            int best = -1;
            nearest = Double.POSITIVE_INFINITY;
            for (int k = 0; k < remaining; k++) {
                int j = open[k];
                double through = offset + cost[row * columns + j] - price[j];
                if (through < distance[j]) {
                    distance[j] = through;
                    previous[j] = row;
                }
                if (distance[j] < nearest || (distance[j] == nearest && rowOf[j] < 0)) {
                    nearest = distance[j];
                    best = k;
                }
            }
            if (nearest == Double.POSITIVE_INFINITY) {
                return false;
            }
            column = open[best];
            open[best] = open[--remaining];
            open[remaining] = column;
            if (rowOf[column] < 0) {
                break;
            }
            row = rowOf[column];
            offset = nearest - cost[row * columns + column] + price[column];
        }
        for (int k = remaining; k < columns; k++) {
            price[open[k]] += distance[open[k]] - nearest;
        }
        while (column >= 0) {
            row = previous[column];
            rowOf[column] = row;
            int freed = columnOf[row];
            columnOf[row] = column;
            column = freed;
        }
        return true;
    }
}
