package org.mtt4j.assoc.internal.murty;

import java.util.Arrays;

/**
 * The pairs whose cost, reduced by the optimal dual variables, is at most a limit: all that a solution within that
 * limit of the best can use. Each row's come cheapest first.
 */
final class SlackGraph {
    final int[] start;
    final int[] column;
    final double[] slack;

    /** The row of each pair, and the pairs of each column as a chain that ends in -1. */
    final int[] row;

    final int[] firstOfColumn;
    final int[] nextOfColumn;

    /** Whether no finite pair was left out. */
    final boolean whole;

    SlackGraph(double[] cost, int rows, int columns, int[] columnOf, double[] price, double limit) {
        start = new int[rows + 1];
        int[] found = new int[16 * rows + columns];
        double[] slacks = new double[found.length];
        int count = 0;
        boolean all = true;
        for (int row = 0; row < rows; row++) {
            double dual = cost[row * columns + columnOf[row]] - price[columnOf[row]];
            if (count + columns > found.length) {
                found = Arrays.copyOf(found, 2 * found.length);
                slacks = Arrays.copyOf(slacks, found.length);
            }
            for (int j = 0; j < columns; j++) {
                double reduced = cost[row * columns + j] - price[j] - dual;
                if (reduced <= limit) {
                    int at = count++;
                    for (; at > start[row] && slacks[at - 1] > reduced; at--) {
                        slacks[at] = slacks[at - 1];
                        found[at] = found[at - 1];
                    }
                    slacks[at] = Math.max(0, reduced);
                    found[at] = j;
                } else {
                    all &= reduced == Double.POSITIVE_INFINITY;
                }
            }
            start[row + 1] = count;
        }
        column = Arrays.copyOf(found, count);
        slack = slacks;
        whole = all;
        row = new int[count];
        nextOfColumn = new int[count];
        firstOfColumn = new int[columns];
        Arrays.fill(firstOfColumn, -1);
        for (int owner = 0; owner < rows; owner++) {
            for (int pair = start[owner]; pair < start[owner + 1]; pair++) {
                row[pair] = owner;
                nextOfColumn[pair] = firstOfColumn[column[pair]];
                firstOfColumn[column[pair]] = pair;
            }
        }
    }
}
