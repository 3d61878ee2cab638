package org.mtt4j.core.internal;

import java.util.List;

/**
 * A static k-d tree for box and nearest-neighbour queries. Cost: O(n log n) to build, and about O(log n + found) for a
 * small box.
 */
public final class KdTree implements PointIndex {
    private static final int LEAF = 16;
    private static final int FEW_QUERIES = 24;

    private final int leaf;
    private final double[] points;
    private final int[] indices;
    private final int dimension;

    /** Takes over the array, which holds the points one after another. */
    public KdTree(double[] points, int dimension) {
        this(points, dimension, Workers.ALONE);
    }

    /** The same tree, with its two halves built side by side. */
    public KdTree(double[] points, int dimension, Workers workers) {
        this(points, dimension, LEAF);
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
        if (to - from <= leaf) {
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
        if (to - from <= leaf) {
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

    /** Offers the points that could be nearer to the centre than those found so far. */
    public void nearest(double[] centre, Nearest found) {
        nearest(0, indices.length, 0, centre, found);
    }

    private void nearest(int from, int to, int axis, double[] centre, Nearest found) {
        if (to - from <= leaf) {
            for (int i = from; i < to; i++) {
                found.offer(indices[i], square(i, centre));
            }
            return;
        }
        int middle = (from + to) >>> 1;
        int next = axis + 1 == dimension ? 0 : axis + 1;
        double beyond = centre[axis] - points[middle * dimension + axis];
        nearest(beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to, next, centre, found);
        if (beyond * beyond < found.limit()) {
            found.offer(indices[middle], square(middle, centre));
            nearest(beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle, next, centre, found);
        }
    }

    private double square(int point, double[] centre) {
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double offset = points[point * dimension + axis] - centre[axis];
            sum += offset * offset;
        }
        return sum;
    }

    /** For a few queries, which do not repay the sorting: each then looks at every point. */
    public static KdTree forQueries(double[] points, int dimension, int queries) {
        return queries > FEW_QUERIES ? new KdTree(points, dimension) : new KdTree(points, dimension, points.length);
    }

    private KdTree(double[] points, int dimension, int leaf) {
        this.points = points;
        this.dimension = dimension;
        this.leaf = leaf;
        indices = new int[points.length / dimension];
        for (int i = 0; i < indices.length; i++) {
            indices[i] = i;
        }
    }

    /** Over these points, of which there is at least one, for about this many queries. */
    public static KdTree over(List<double[]> points, int queries) {
        return forQueries(Numbers.joined(points.toArray(double[][]::new)), points.get(0).length, queries);
    }

    /** At most this many of the nearest points. */
    public Nearest nearest(double[] point, int count) {
        Nearest near = new Nearest(count);
        nearest(point, near);
        return near;
    }
}
