package org.mtt4j.core.internal.complex;

import java.util.Arrays;
import org.mtt4j.core.internal.IntList;
import org.mtt4j.core.internal.Numbers;

/**
 * The eigenvalues of a real symmetric tridiagonal matrix, by QL with implicit shifts. The rotations are kept, and
 * applied to just the eigenvectors that are asked for. Cost: O(n²), and as much again per vector.
 */
final class TridiagonalEigen {
    private static final int MOST_SWEEPS = 60;
    private final double[] diagonal;
    private final double[] offDiagonal;

    /** The first and last row of each sweep. */
    private final IntList sweeps = new IntList();

    /** The cosine and sine of each rotation. */
    private double[] rotations;

    private int length;

    /** The row of each eigenvalue, largest first. */
    private final int[] order;

    /** Takes over both arrays, which have one length. */
    TridiagonalEigen(double[] diagonal, double[] offDiagonal) {
        this.diagonal = diagonal;
        this.offDiagonal = offDiagonal;
        int n = diagonal.length;
        rotations = new double[(int) (2.6 * n * n)];
        for (int first = 0; first < n; first++) {
            settle(first);
        }
        double[] negated = new double[n];
        Vectors.add(negated, -1, diagonal, n);
        order = Numbers.ascending(negated);
    }

    double value(int rank) {
        return diagonal[order[rank]];
    }

    /** The unit eigenvectors from the first rank up to the second, as columns. */
    double[][] vectors(int from, int to) {
        double[][] rows = new double[diagonal.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = new double[to - from];
        }
        for (int rank = from; rank < to; rank++) {
            rows[order[rank]][rank - from] = 1;
        }
        int at = length;
        for (int sweep = sweeps.size() - 2; sweep >= 0; sweep -= 2) {
            int i = sweeps.get(sweep);
            int last = sweeps.get(sweep + 1);
            for (; i + 1 < last; i += 2) {
                at -= 4;
                rotateTwice(rows[i], rows[i + 1], rows[i + 2], at);
            }
            if (i < last) {
                at -= 2;
                Vectors.rotate(rows[i], rows[i + 1], rotations[at], -rotations[at + 1]);
            }
        }
        return rows;
    }

    private void settle(int first) {
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            int last = first;
            while (last < diagonal.length - 1
                    && Math.abs(offDiagonal[last])
                            > 1e-16 * (Math.abs(diagonal[last]) + Math.abs(diagonal[last + 1])) + 1e-30) {
                last++;
            }
            if (last == first) {
                return;
            }
            chase(first, last);
        }
        throw new ArithmeticException("the Hermitian eigenproblem did not converge");
    }

    /** One implicit QL step with Wilkinson's shift. */
    private void chase(int first, int last) {
        sweeps.add(first);
        sweeps.add(last);
        if (length + 2 * (last - first) > rotations.length) {
            rotations = Arrays.copyOf(rotations, 2 * length + 2 * (last - first));
        }
        double half = (diagonal[first + 1] - diagonal[first]) / (2 * offDiagonal[first]);
        double g = diagonal[last]
                - diagonal[first]
                + offDiagonal[first] / (half + Math.copySign(Math.sqrt(half * half + 1), half));
        double sin = 1;
        double cos = 1;
        double moved = 0;
        int at = length;
        for (int i = last - 1; i >= first; i--) {
            double bulge = sin * offDiagonal[i];
            double kept = cos * offDiagonal[i];
            double below = diagonal[i + 1] - moved;
            double squares = bulge * bulge + g * g;
            if (squares < 1e-290) {
                g = 1e-140;
                squares = 1e-280;
            }
            // Each step waits for the last, so the root and the division run side by side, and the next g needs no
            // root.
            double inverse = 1 / squares;
            double radius = Math.sqrt(squares);
            double mixed = (diagonal[i] - below) * bulge + 2 * g * kept;
            offDiagonal[i + 1] = radius;
            sin = bulge * inverse * radius;
            cos = g * inverse * radius;
            moved = bulge * mixed * inverse;
            diagonal[i + 1] = below + moved;
            g = g * mixed * inverse - kept;
            rotations[at++] = cos;
            rotations[at++] = sin;
        }
        length = at;
        diagonal[first] -= moved;
        offDiagonal[first] = g;
        offDiagonal[last] = 0;
    }

    /** Two neighbouring rotations, the later one first, in one pass over their three rows. */
    private void rotateTwice(double[] x, double[] y, double[] z, int at) {
        double c = rotations[at + 2];
        double s = rotations[at + 3];
        double nextC = rotations[at];
        double nextS = rotations[at + 1];
        for (int i = 0; i < x.length; i++) {
            double first = x[i];
            double second = y[i];
            double third = z[i];
            double middle = c * second - s * first;
            x[i] = c * first + s * second;
            y[i] = nextC * middle + nextS * third;
            z[i] = nextC * third - nextS * middle;
        }
    }
}
