package org.mtt4j.core.internal;

import java.util.Arrays;

/**
 * The few cheapest columns of each row of a dense cost matrix, with a floor under all its others. An optimal assignment
 * seldom needs more.
 */
final class Shortlists {
    private static final int FEWEST = 5;
    private static final int AIM = 9;
    private static final int MOST = 24;
    final int[] start;
    final int[] column;
    final double[] cost;
    final double[] floor;

    Shortlists(double[] costs, int rows, int columns) {
        start = new int[rows + 1];
        column = new int[rows * MOST + columns + 1];
        cost = new double[rows * MOST];
        floor = new double[rows];
        // Rows tend to be alike, so the last row's threshold is the first guess.
        double threshold = Double.NaN;
        for (int row = 0; row < rows; row++) {
            int from = start[row];
            int count = collect(costs, row * columns, columns, threshold, from);
            if (count < FEWEST || count > MOST) {
                threshold = select(costs, row * columns, columns);
                count = collect(costs, row * columns, columns, threshold, from);
            }
            for (int k = from; k < from + count; k++) {
                cost[k] = costs[row * columns + column[k]];
            }
            start[row + 1] = from + count;
            floor[row] = threshold;
        }
    }
    /** Without a branch, since the outcome cannot be predicted. */
    private int collect(double[] costs, int offset, int columns, double threshold, int from) {
        int end = from;
        if (Double.isNaN(threshold)) {
            return 0;
        }
        for (int j = 0; j < columns; j++) {
            column[end] = j;
            end += costs[offset + j] < threshold ? 1 : 0;
        }
        return end - from;
    }
    /** The value that fewer than {@code AIM + 1} of the row's lie below. */
    private static double select(double[] costs, int offset, int columns) {
        double[] least = new double[AIM + 1];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int j = 0; j < columns; j++) {
            double value = costs[offset + j];
            if (value < least[AIM]) {
                int at = AIM;
                for (; at > 0 && least[at - 1] > value; at--) {
                    least[at] = least[at - 1];
                }
                least[at] = value;
            }
        }
        return least[AIM];
    }
}
