package org.mtt4j.core.internal;

/** The few nearest of the points that it is offered, nearest first. */
public final class Nearest {
    private final int[] indices;
    private final double[] squares;
    private int size;

    public Nearest(int most) {
        indices = new int[most];
        squares = new double[most];
    }

    public void clear() {
        size = 0;
    }

    /** The squared distance that a point must beat. */
    public double limit() {
        return size < squares.length ? Double.POSITIVE_INFINITY : squares[size - 1];
    }

    public void offer(int index, double square) {
        if (square < limit()) {
            int at = size < squares.length ? size++ : size - 1;
            for (; at > 0 && squares[at - 1] > square; at--) {
                squares[at] = squares[at - 1];
                indices[at] = indices[at - 1];
            }
            squares[at] = square;
            indices[at] = index;
        }
    }

    public int size() {
        return size;
    }

    public int index(int rank) {
        return indices[rank];
    }

    public double square(int rank) {
        return squares[rank];
    }
}
