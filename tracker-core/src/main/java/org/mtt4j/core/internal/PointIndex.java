package org.mtt4j.core.internal;

/** A fixed set of points that answers box queries. */
public interface PointIndex {
    /** Appends the index of each point in the closed box. */
    void find(double[] low, double[] high, IntList found);

    /**
     * A grid where the points are spread evenly enough, and a k-d tree otherwise. Takes over the array, which holds the
     * points one after another.
     */
    static PointIndex of(double[] points, int dimension, Workers workers) {
        PointGrid grid = dimension < 2 ? null : PointGrid.ifEven(points, dimension);
        return grid != null ? grid : new KdTree(points, dimension, workers);
    }

    /**
     * Negative if the value is outside the closed interval. Joined by a bitwise or, these test a box with one branch
     * and not four. Adding 0 turns -0 into 0.
     */
    static long signs(double value, double low, double high) {
        return Double.doubleToRawLongBits(value - low + 0.0) | Double.doubleToRawLongBits(high - value + 0.0);
    }
}
