package org.mtt4j.core.internal;

import java.util.Arrays;

/**
 * A static k-d tree for box queries. Cost: O(n log n) to build, and about O(log n + found) for a small box.
 */
public final class KdTree implements PointIndex {
    private static final int LEAF = 16;
    private final double[] points;
    private final int[] indices;
    private final int dimension;

    /** Takes over the array, which holds the points one after another. */
    public KdTree(double[] points, int dimension) {
        this(points, dimension, Workers.ALONE);
    }

    /** The same tree, with its two halves built side by side. */
    public KdTree(double[] points, int dimension, Workers workers) {
        this.points = points;
        this.dimension = dimension;
        indices = new int[points.length / dimension];
        Arrays.setAll(indices, i -> i);
        int size = indices.length;
        if (size < 4096) {
            build(0, size, 0);
            return;
        }
        select(0, size - 1, size >>> 1, 0);
        workers.run(
                2,
                1,
                (half, next) -> build(half == 0 ? 0 : (size >>> 1) + 1, half == 0 ? size >>> 1 : size, 1 % dimension));
    }

    private boolean inside(int point, double[] low, double[] high) {
        int at = point * dimension;
        long signs = PointIndex.signs(points[at], low[0], high[0]);
        if (dimension > 1) {
            signs |= PointIndex.signs(points[at + 1], low[1], high[1]);
        }
        for (int axis = 2; axis < dimension; axis++) {
            signs |= PointIndex.signs(points[at + axis], low[axis], high[axis]);
        }
        return signs >= 0;
    }

    private void build(int from, int to, int axis) {
        if (to - from <= LEAF) {
            return;
        }
        int middle = (from + to) >>> 1;
        select(from, to - 1, middle, axis);
        build(from, middle, (axis + 1) % dimension);
        build(middle + 1, to, (axis + 1) % dimension);
    }

    /** Hoare's selection, which stays linear when many values are equal. */
    private void select(int left, int right, int rank, int axis) {
        while (left < right) {
            double pivot = points[rank * dimension + axis];
            int i = left;
            int j = right;
            while (i <= j) {
                while (points[i * dimension + axis] < pivot) {
                    i++;
                }
                while (points[j * dimension + axis] > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(i++, j--);
                }
            }
            if (j < rank) {
                left = i;
            }
            if (rank < i) {
                right = j;
            }
        }
    }

    private void swap(int i, int j) {
        int index = indices[i];
        indices[i] = indices[j];
        indices[j] = index;
        for (int axis = 0; axis < dimension; axis++) {
            double value = points[i * dimension + axis];
            points[i * dimension + axis] = points[j * dimension + axis];
            points[j * dimension + axis] = value;
        }
    }

    @Override
    public void find(double[] low, double[] high, IntList found) {
        find(0, indices.length, 0, low, high, found);
    }

    private void find(int from, int to, int axis, double[] low, double[] high, IntList found) {
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                if (inside(i, low, high)) {
                    found.add(indices[i]);
                }
            }
            return;
        }
        int middle = (from + to) >>> 1;
        int next = axis + 1 == dimension ? 0 : axis + 1;
        double split = points[middle * dimension + axis];
        if (low[axis] <= split) {
            find(from, middle, next, low, high, found);
        }
        if (inside(middle, low, high)) {
            found.add(indices[middle]);
        }
        if (high[axis] >= split) {
            find(middle + 1, to, next, low, high, found);
        }
    }
}
