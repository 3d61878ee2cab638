package org.mtt4j.core.internal;

import java.util.Arrays;

/**
 * Least-cost matching over listed pairs, where a row may stay unmatched at no cost. Shortest augmenting
 * paths with a heap; a search touches only the pairs that it reaches, so separate clusters cost no more
 * together than apart.
 */
public final class SparseAssignment {
    private final int[] rowStart;
    private final int[] columnOfPair;
    private final int[] pairOf;
    private final int[] rowOf;
    private final int[] viaPair;
    private final int[] viaRow;
    private final int[] touched;
    private final double[] cost;
    private final double[] price;
    private final double[] distance;
    private final boolean[] settled;
    private final MinHeap heap = new MinHeap();

    private SparseAssignment(int[] rowStart, int[] columnOfPair, double[] cost, int columns) {
        this.rowStart = rowStart;
        this.columnOfPair = columnOfPair;
        this.cost = cost;
        pairOf = new int[rowStart.length - 1];
        rowOf = new int[columns];
        viaPair = new int[columns];
        viaRow = new int[columns];
        touched = new int[columns];
        price = new double[columns];
        distance = new double[columns];
        settled = new boolean[columns];
        Arrays.fill(pairOf, -1);
        Arrays.fill(rowOf, -1);
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
    }

    /**
     * The pair that each row takes, or -1. Row i owns the pairs from {@code rowStart[i]} up to {@code rowStart[i
     * + 1]}.
     */
    public static int[] solve(int[] rowStart, int[] columnOfPair, double[] cost, int columns) {
        SparseAssignment solver = new SparseAssignment(rowStart, columnOfPair, cost, columns);
        for (int row = 0; row + 1 < rowStart.length; row++) {
            solver.augment(row);
        }
        return solver.pairOf;
    }

    private void augment(int start) {
        // The path ends at a free column, or at a row that gives up its column.
        int row = start;
        int quitter = start;
        int free = -1;
        int count = 0;
        double offset = 0;
        double length = 0;
        heap.clear();
        while (true) {
            if (offset < length) {
                length = offset;
                quitter = row;
            }
            for (int pair = rowStart[row]; pair < rowStart[row + 1]; pair++) {
                int column = columnOfPair[pair];
                double through = offset + cost[pair] - price[column];
                if (through < distance[column] && through < length && !settled[column]) {
                    if (distance[column] == Double.POSITIVE_INFINITY) {
                        touched[count++] = column;
                    }
                    distance[column] = through;
                    viaPair[column] = pair;
                    viaRow[column] = row;
                    heap.add(through, column);
                }
            }
            int column = nearestOpen();
            if (column < 0 || distance[column] >= length) {
                break;
            }
            if (rowOf[column] < 0) {
                free = column;
                length = distance[column];
                break;
            }
            settled[column] = true;
            row = rowOf[column];
            offset = distance[column] - cost[pairOf[row]] + price[column];
        }
        for (int k = 0; k < count; k++) {
            int column = touched[k];
            if (settled[column]) {
                price[column] += distance[column] - length;
            }
            settled[column] = false;
            distance[column] = Double.POSITIVE_INFINITY;
        }
        int column = free >= 0 ? free : give(quitter, -1);
        while (column >= 0) {
            rowOf[column] = viaRow[column];
            column = give(viaRow[column], viaPair[column]);
        }
    }

    /** Gives the row a pair and returns the column that it held. */
    private int give(int row, int pair) {
        int held = pairOf[row];
        pairOf[row] = pair;
        return held < 0 ? -1 : columnOfPair[held];
    }

    private int nearestOpen() {
        while (!heap.isEmpty()) {
            int column = heap.poll();
            if (!settled[column]) {
                return column;
            }
        }
        return -1;
    }
}
