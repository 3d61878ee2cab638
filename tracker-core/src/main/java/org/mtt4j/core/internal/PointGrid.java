package org.mtt4j.core.internal;

import org.jspecify.annotations.Nullable;

/**
 * Points sorted into about as many cells by their first two coordinates. Cost: O(n) to build, and O(1 + found) for a
 * small box.
 */
final class PointGrid implements PointIndex {
    /** The most points that may share the typical point's cell. */
    private static final int MOST_CROWDING = 12;

    private final int dimension;
    private final int side;
    private final double left;
    private final double bottom;
    private final double cellsPerX;
    private final double cellsPerY;

    /** Cell c holds the points from start[c] up to start[c + 1]. */
    private final int[] start;

    private final int[] indices;
    private final double[] sorted;
    private long crowding;

    private PointGrid(double[] points, int dimension) {
        int count = points.length / dimension;
        double[] least = {Double.MAX_VALUE, Double.MAX_VALUE};
        double[] most = {-Double.MAX_VALUE, -Double.MAX_VALUE};
        for (int axis = 0; axis < 2; axis++) {
            for (int at = axis; at < points.length; at += dimension) {
                if (points[at] < least[axis]) {
                    least[axis] = points[at];
                }
                if (points[at] > most[axis]) {
                    most[axis] = points[at];
                }
            }
        }
        this.dimension = dimension;
        side = 1 + (int) Math.sqrt(count);
        left = least[0];
        bottom = least[1];
        cellsPerX = most[0] > left ? side / (most[0] - left) : 0;
        cellsPerY = most[1] > bottom ? side / (most[1] - bottom) : 0;
        start = new int[side * side + 1];
        indices = new int[count];
        sorted = new double[points.length];
        fill(points);
    }

    /** Null if the points bunch up in a few cells. */
    static @Nullable PointGrid ifEven(double[] points, int dimension) {
        PointGrid grid = new PointGrid(points, dimension);
        return grid.crowding <= (long) MOST_CROWDING * grid.indices.length ? grid : null;
    }

    private void fill(double[] points) {
        int[] cells = new int[indices.length];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = side * cell(points[i * dimension + 1] - bottom, cellsPerY)
                    + cell(points[i * dimension] - left, cellsPerX);
            crowding += 2L * start[cells[i]]++;
        }
        for (int c = 1; c < start.length; c++) {
            start[c] += start[c - 1];
        }
        for (int i = cells.length - 1; i >= 0; i--) {
            int at = --start[cells[i]];
            indices[at] = i;
            for (int axis = 0; axis < dimension; axis++) {
                sorted[at * dimension + axis] = points[i * dimension + axis];
            }
        }
    }

    private int cell(double offset, double cellsPerUnit) {
        return Math.max(0, Math.min(side - 1, (int) (offset * cellsPerUnit)));
    }

    @Override
    public void find(double[] low, double[] high, IntList found) {
        int first = cell(low[0] - left, cellsPerX);
        int last = high[0] == Double.POSITIVE_INFINITY ? side - 1 : cell(high[0] - left, cellsPerX);
        int top = high[1] == Double.POSITIVE_INFINITY ? side - 1 : cell(high[1] - bottom, cellsPerY);
        for (int row = cell(low[1] - bottom, cellsPerY); row <= top; row++) {
            for (int i = start[row * side + first], end = start[row * side + last + 1]; i < end; i++) {
                if (isInside(i * dimension, low, high)) {
                    found.add(indices[i]);
                }
            }
        }
    }

    private boolean isInside(int at, double[] low, double[] high) {
        long signs = PointIndex.signs(sorted[at], low[0], high[0]) | PointIndex.signs(sorted[at + 1], low[1], high[1]);
        for (int axis = 2; axis < dimension; axis++) {
            signs |= PointIndex.signs(sorted[at + axis], low[axis], high[axis]);
        }
        return signs >= 0;
    }
}
