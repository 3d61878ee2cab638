package org.mtt4j.core;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.internal.Checks;

/**
 * The weights of the gated pairs of tracks (rows) and detections (columns), sparse and immutable.
 *
 * <p>A joint event gives each row one pair or a miss, and no column to two rows. Its weight is the product
 * of the chosen weights; an unclaimed column counts 1, so pair weights are already divided by the clutter
 * density. Each row is rescaled to a largest weight of 1, which changes no probability. Pairs are numbered
 * row by row.
 */
public final class LikelihoodTable {
    private final int columns;
    private final int[] rowStart;
    private final int[] columnOfPair;
    private final double[] missWeight;
    private final double[] pairWeight;

    private LikelihoodTable(int columns, int[] rowStart, int[] columnOfPair, double[] missWeight, double[] pairWeight) {
        this.columns = columns;
        this.rowStart = rowStart;
        this.columnOfPair = columnOfPair;
        this.missWeight = missWeight;
        this.pairWeight = pairWeight;
    }

    /** An empty table for so many detections. */
    public static Builder builder(int columns) {
        return new Builder(Checks.atLeast("number of columns", columns, 0));
    }

    /**
     * From a full matrix whose rows hold the weight of a miss and then one weight per detection; 0 forbids a
     * pair.
     */
    public static LikelihoodTable of(DMatrixRMaj weights) {
        Builder builder = builder(weights.numCols - 1);
        for (int row = 0; row < weights.numRows; row++) {
            builder.row(weights.get(row, 0));
            for (int column = 1; column < weights.numCols; column++) {
                if (weights.get(row, column) != 0) {
                    builder.pair(column - 1, weights.get(row, column));
                }
            }
        }
        return builder.build();
    }

    /** The number of tracks. */
    public int rows() {
        return missWeight.length;
    }

    /** The number of detections. */
    public int columns() {
        return columns;
    }

    /** The number of pairs of a track and a detection that passed the gate. */
    public int pairs() {
        return columnOfPair.length;
    }

    /**
     * The number of the row's first pair. Its pairs end before {@code firstPair(row + 1)}, also for the last
     * row.
     */
    public int firstPair(int row) {
        return rowStart[row];
    }

    /** The detection of a pair. */
    public int column(int pair) {
        return columnOfPair[pair];
    }

    /** The weight of a pair, on a linear scale. */
    public double weight(int pair) {
        return pairWeight[pair];
    }

    /**
     * Never zero: a miss given as impossible counts 1e-16 of the table's lightest pair, so that some joint event
     * always remains.
     */
    public double missWeight(int row) {
        return missWeight[row];
    }

    /** Fills a table row by row. */
    public static final class Builder {
        private static final double LEAST_MISS = 1e-100;
        private final int columns;
        private final int[] lastRowOfColumn;
        private int[] rowStart = new int[9];
        private int[] columnOfPair = new int[8];
        private double[] missWeight = new double[8];
        private double[] pairWeight = new double[8];
        private int rows;
        private int pairs;

        private Builder(int columns) {
            this.columns = columns;
            lastRowOfColumn = new int[columns];
        }

        /** Starts the next row. */
        public Builder row(double miss) {
            Checks.nonNegative("miss weight", miss);
            if (rows == missWeight.length) {
                missWeight = Arrays.copyOf(missWeight, 4 * rows);
                rowStart = Arrays.copyOf(rowStart, 4 * rows + 1);
            }
            missWeight[rows++] = miss;
            rowStart[rows] = pairs;
            return this;
        }

        /** Adds a pair to the current row. */
        public Builder pair(int column, double weight) {
            Checks.between("column", column, 0, columns - 1);
            Checks.nonNegative("pair weight", weight);
            if (lastRowOfColumn[column] == rows) {
                throw new IllegalArgumentException(
                        rows == 0 ? "start a row before its pairs" : "column " + column + " is twice in one row");
            }
            if (pairs == pairWeight.length) {
                pairWeight = Arrays.copyOf(pairWeight, 4 * pairs);
                columnOfPair = Arrays.copyOf(columnOfPair, 4 * pairs);
            }
            lastRowOfColumn[column] = rows;
            columnOfPair[pairs] = column;
            pairWeight[pairs++] = weight;
            rowStart[rows] = pairs;
            return this;
        }

        /** The table of the rows added so far. */
        public LikelihoodTable build() {
            double[] misses = Arrays.copyOf(missWeight, rows);
            double[] weights = Arrays.copyOf(pairWeight, pairs);
            double lightest = 1;
            for (int row = 0; row < rows; row++) {
                double largest = misses[row];
                for (int pair = rowStart[row]; pair < rowStart[row + 1]; pair++) {
                    largest = Math.max(largest, weights[pair]);
                }
                misses[row] = largest == 0 ? 1 : misses[row] / largest;
                for (int pair = rowStart[row]; pair < rowStart[row + 1]; pair++) {
                    if (weights[pair] > 0) {
                        weights[pair] /= largest;
                        lightest = Math.min(lightest, weights[pair]);
                    }
                }
            }
            for (int row = 0; row < rows; row++) {
                if (misses[row] == 0) {
                    misses[row] = Math.max(LEAST_MISS, 1e-16 * lightest);
                }
            }
            return new LikelihoodTable(
                    columns, Arrays.copyOf(rowStart, rows + 1), Arrays.copyOf(columnOfPair, pairs), misses, weights);
        }
    }
}
