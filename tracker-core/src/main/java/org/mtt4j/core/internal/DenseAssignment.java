package org.mtt4j.core.internal;

import java.util.Arrays;
import java.util.Optional;

/**
 * Least-cost assignment of every row to its own column, by shortest augmenting paths (Jonker and Volgenant, "A shortest
 * augmenting path algorithm for dense and sparse linear assignment problems"). A search first looks only at each row's
 * shortlist, and reads a whole row when the floor under the rest says that it must. Cost: O(rows² columns) at worst,
 * and about O(rows · columns) on random costs.
 */
public final class DenseAssignment {
    private static final int LEAST_FOR_SHORTLISTS = 32;
    private int wholeRows;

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
     * The column of each row, or -1 for the rows left over when columns are fewer. Empty if the infinite costs leave no
     * complete assignment.
     */
    public static Optional<int[]> solve(double[] cost, int rows, int columns) {
        boolean tall = rows > columns;
        DenseAssignment solver = tall
                ? new DenseAssignment(Matrices.transpose(cost, rows, columns), columns, rows)
                : new DenseAssignment(cost, rows, columns);
        return solver.assignAll() ? Optional.of(tall ? solver.rowOf : solver.columnOf) : Optional.empty();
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
        finish(column, remaining, columns);
        return true;
    }

    /** For no more rows than columns: the solver with its result, whose prices are the columns' dual variables. */
    public static Optional<DenseAssignment> withPrices(double[] cost, int rows, int columns) {
        DenseAssignment solver = new DenseAssignment(cost, rows, columns);
        return solver.assignAll() ? Optional.of(solver) : Optional.empty();
    }

    public int[] columnOfRow() {
        return columnOf;
    }

    /** At most 0, and 0 for a free column. */
    public double[] prices() {
        return price;
    }

    private boolean assignAll() {
        int rows = columnOf.length;
        if (columns >= LEAST_FOR_SHORTLISTS && rows > 4) {
            Shortlists lists = new Shortlists(cost, rows, columns);
            lists.bid(price, columnOf, rowOf);
            MinHeap heap = new MinHeap();
            IntList touched = new IntList();
            double[] offsets = new double[rows];
            boolean[] settled = new boolean[columns];
            Arrays.fill(distance, Double.POSITIVE_INFINITY);
            // Where the shortlists keep failing, the plain search is faster.
            for (int row = 0; row < rows && wholeRows <= rows; row++) {
                if (columnOf[row] < 0 && !augment(row, lists, heap, touched, offsets, settled)) {
                    return false;
                }
            }
        }
        for (int row = 0; row < rows; row++) {
            if (columnOf[row] < 0 && !augment(row)) {
                return false;
            }
        }
        return true;
    }

    /**
     * The heap holds columns, and as -1 - row the rest of a row. Prices are never positive, so that rest is no nearer
     * than its floor.
     */
    private boolean augment(
            int start, Shortlists lists, MinHeap heap, IntList touched, double[] offsets, boolean[] settled) {
        int row = start;
        int count = 0;
        int free = -1;
        double length = Double.POSITIVE_INFINITY;
        boolean whole = false;
        offsets[row] = 0;
        heap.clear();
        touched.clear();
        while (row >= 0) {
            double offset = offsets[row];
            for (int k = whole ? 0 : lists.start[row], end = whole ? columns : lists.start[row + 1]; k < end; k++) {
                int j = whole ? k : lists.column[k];
                double through = offset + (whole ? cost[row * columns + k] : lists.cost[k]) - price[j];
                if (through < distance[j] && through < length && !settled[j]) {
                    touched.add(j);
                    distance[j] = through;
                    previous[j] = row;
                    if (rowOf[j] < 0) {
                        free = j;
                        length = through;
                    } else {
                        heap.add(through, j);
                    }
                }
            }
            if (!whole && offset + lists.floor[row] < length) {
                heap.add(offset + lists.floor[row], -1 - row);
            }
            row = -1;
            while (row < 0 && !heap.isEmpty() && heap.leastKey() < length) {
                int next = heap.poll();
                whole = next < 0;
                if (whole) {
                    row = -1 - next;
                    wholeRows++;
                } else if (!settled[next]) {
                    settled[next] = true;
                    open[count++] = next;
                    row = rowOf[next];
                    offsets[row] = distance[next] - cost[row * columns + next] + price[next];
                }
            }
        }
        if (free < 0) {
            return false;
        }
        finish(free, 0, count);
        for (int k = 0; k < touched.size(); k++) {
            distance[touched.get(k)] = Double.POSITIVE_INFINITY;
            settled[touched.get(k)] = false;
        }
        return true;
    }

    /**
     * Lowers the prices of the settled columns, which {@code open} lists in this range, and shifts the rows along the
     * path to the free column.
     */
    private void finish(int free, int from, int to) {
        for (int k = from; k < to; k++) {
            price[open[k]] += distance[open[k]] - distance[free];
        }
        for (int column = free; column >= 0; ) {
            int row = previous[column];
            rowOf[column] = row;
            int freed = columnOf[row];
            columnOf[row] = column;
            column = freed;
        }
    }
}
