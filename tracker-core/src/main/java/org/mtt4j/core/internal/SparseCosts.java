package org.mtt4j.core.internal;

import java.util.Arrays;

/** Collects the allowed pairs of a matching problem row by row, for {@link SparseAssignment}. */
public final class SparseCosts {
    private final int[] rowStart;
    private final int columns;
    private int[] columnOfPair;
    private double[] cost;
    private int pairs;
    private int row;

    public SparseCosts(int rows, int columns) {
        this(rows, columns, 16);
    }

    /** With room for so many pairs before it must grow. */
    public SparseCosts(int rows, int columns, int capacity) {
        this.rowStart = new int[rows + 1];
        this.columns = columns;
        columnOfPair = new int[Math.max(1, capacity)];
        cost = new double[columnOfPair.length];
    }

    /** Rows must come in ascending order. Only pairs of negative cost can be chosen, so the others are dropped. */
    public void add(int pairRow, int column, double pairCost) {
        if (!(pairCost < 0)) {
            return;
        }
        while (row < pairRow) {
            rowStart[++row] = pairs;
        }
        if (pairs == cost.length) {
            cost = Arrays.copyOf(cost, 2 * pairs);
            columnOfPair = Arrays.copyOf(columnOfPair, 2 * pairs);
        }
        columnOfPair[pairs] = column;
        cost[pairs++] = pairCost;
    }

    /** The column of each row, or -1. */
    public int[] solve() {
        Arrays.fill(rowStart, row + 1, rowStart.length, pairs);
        int[] chosen = SparseAssignment.solve(rowStart, columnOfPair, cost, columns);
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = chosen[i] < 0 ? -1 : columnOfPair[chosen[i]];
        }
        return chosen;
    }
}
