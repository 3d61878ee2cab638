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
    private static final int MOST_BIDS = 24;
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
        double finite = Math.min(threshold, Double.MAX_VALUE);
        if (Double.isNaN(threshold)) {
            return 0;
        }
        for (int j = 0; j < columns; j++) {
            column[end] = j;
            end += (int) (Double.doubleToRawLongBits(costs[offset + j] - finite + 0.0) >>> 63);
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

    /**
     * Jonker and Volgenant's augmenting row reduction, which settles most rows without a search: a row takes its best
     * column, lowers that price until its second best is as good, and the loser bids next.
     */
    void bid(double[] price, int[] columnOf, int[] rowOf) {
        for (int first = 0; first < columnOf.length; first++) {
            for (int row = first, bids = 0; row >= 0 && bids < MOST_BIDS; bids++) {
                double best = floor[row];
                double second = best;
                int choice = -1;
                for (int k = start[row]; k < start[row + 1]; k++) {
                    double value = cost[k] - price[column[k]];
                    second = Math.min(second, Math.max(best, value));
                    choice = value < best ? k : choice;
                    best = Math.min(best, value);
                }
                if (choice < 0) {
                    break;
                }
                int won = column[choice];
                // A gap that is huge against the cost itself would only take digits from the price.
                price[won] -= Math.min(second - best, 1e3 * Math.abs(cost[choice]));
                int loser = rowOf[won];
                rowOf[won] = row;
                columnOf[row] = won;
                if (loser >= 0) {
                    columnOf[loser] = -1;
                }
                row = loser;
            }
        }
    }
}
