package org.mtt4j.assoc.internal.murty;

/** The best solution under some fixed rows and forbidden pairs, with the dual variables that prove it. */
final class Subproblem {
    final int[] pairOf;
    final int[] rowOf;
    final double[] price;
    final boolean[] fixed;
    final int[] forbidden;

    /** The price of every column that no row holds. */
    double freePrice;

    /** Its cost above the best solution's. */
    double excess;

    /** The rows that are not fixed, in the order in which its children take them. */
    int[] order = {};

    Subproblem(int[] pairOf, int[] rowOf, double[] price, boolean[] fixed, int[] forbidden) {
        this.pairOf = pairOf;
        this.rowOf = rowOf;
        this.price = price;
        this.fixed = fixed;
        this.forbidden = forbidden;
    }
}
