package org.mtt4j.core.internal.complex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.math3.complex.Complex;
import org.mtt4j.core.internal.Angles;

/**
 * The roots of complex polynomials, all at once (Aberth, "Iteration methods for finding all zeros of a
 * polynomial simultaneously"). Cost: O(n²) per sweep, and about ten sweeps.
 */
public final class Polynomials {
    private static final int MOST_SWEEPS = 400;
    private final double[] re;
    private final double[] im;
    private final double[] sizes;
    private final double[] zRe;
    private final double[] zIm;
    private final int degree;

    private Polynomials(double[] re, double[] im) {
        this.re = re;
        this.im = im;
        degree = re.length - 1;
        sizes = new double[degree + 1];
        zRe = new double[degree];
        zIm = new double[degree];
        for (int k = 0; k <= degree; k++) {
            sizes[k] = Math.abs(re[k]) + Math.abs(im[k]);
        }
    }

    /** The roots for coefficients in ascending order. Leading coefficients that are zero lower the degree. */
    public static List<Complex> roots(double[] re, double[] im) {
        ComplexMatrix all = new ComplexMatrix(new double[][] {re}, new double[][] {im});
        ComplexMatrix scaled = all.times(all.balancingFactor());
        IntPredicate vanishes = k -> Math.abs(scaled.re[0][k]) + Math.abs(scaled.im[0][k]) < 1e-100;
        int low = 0;
        int high = re.length;
        while (high > 0 && vanishes.test(high - 1)) {
            high--;
        }
        while (low < high && vanishes.test(low)) {
            low++;
        }
        List<Complex> roots = new ArrayList<>(Collections.nCopies(low, Complex.ZERO));
        if (high - low > 1) {
            new Polynomials(Arrays.copyOfRange(scaled.re[0], low, high), Arrays.copyOfRange(scaled.im[0], low, high))
                    .solve(roots);
        }
        return roots;
    }

    /** The ascending coefficients of the monic polynomial with these roots. */
    public static List<Complex> withRoots(List<Complex> roots) {
        List<Complex> coefficients = new ArrayList<>(List.of(Complex.ONE));
        for (Complex root : roots) {
            coefficients.add(0, Complex.ZERO);
            for (int k = 0; k + 1 < coefficients.size(); k++) {
                coefficients.set(k, coefficients.get(k).subtract(root.multiply(coefficients.get(k + 1))));
            }
        }
        return coefficients;
    }

    private void solve(List<Complex> roots) {
        start();
        boolean[] settled = new boolean[degree];
        for (int sweep = 0, open = degree; open > 0; sweep++) {
            if (sweep == MOST_SWEEPS) {
                throw new ArithmeticException("the roots of a polynomial did not converge");
            }
            for (int i = 0; i < degree; i++) {
                if (!settled[i] && improve(i)) {
                    settled[i] = true;
                    open--;
                }
            }
        }
        for (int i = 0; i < degree; i++) {
            roots.add(new Complex(zRe[i], zIm[i]));
        }
    }

    /** Circles whose radii follow the upper hull of the coefficients' logarithms (Bini's rule). */
    private void start() {
        double[] logs = new double[degree + 1];
        for (int k = 0; k <= degree; k++) {
            logs[k] = Math.log(sizes[k]);
        }
        for (int from = 0, to; from < degree; from = to) {
            to = degree;
            for (int k = degree - 1; k > from; k--) {
                if ((logs[k] - logs[from]) * (to - from) > (logs[to] - logs[from]) * (k - from)) {
                    to = k;
                }
            }
            double radius = Math.exp((logs[from] - logs[to]) / (to - from));
            for (int k = from; k < to; k++) {
                double angle = Angles.TURN * (k - from) / (to - from) + 2.4 * from + 0.7;
                zRe[k] = radius * Math.cos(angle);
                zIm[k] = radius * Math.sin(angle);
            }
        }
    }

    /** One correction of root i; true if the polynomial there was already at the level of rounding. */
    private boolean improve(int i) {
        // Outside the unit circle the reversed polynomial is evaluated at 1/z, which cannot overflow.
        double squares = zRe[i] * zRe[i] + zIm[i] * zIm[i];
        boolean outside = squares > 1;
        double xRe = outside ? zRe[i] / squares : zRe[i];
        double xIm = outside ? -zIm[i] / squares : zIm[i];
        double radius = Math.sqrt(outside ? 1 / squares : squares);
        double pRe = 0;
        double pIm = 0;
        double dRe = 0;
        double dIm = 0;
        double bound = 0;
        for (int step = 0; step <= degree; step++) {
            int k = outside ? step : degree - step;
            double nextD = dRe * xRe - dIm * xIm + pRe;
            double nextP = pRe * xRe - pIm * xIm + re[k];
            dIm = dRe * xIm + dIm * xRe + pIm;
            pIm = pRe * xIm + pIm * xRe + im[k];
            dRe = nextD;
            pRe = nextP;
            bound = bound * radius + sizes[k];
        }
        double value = Math.abs(pRe) + Math.abs(pIm);
        if (value <= 4e-16 * bound) {
            return true;
        }
        // p'/p, which for the reversed polynomial r is x (n − x r'/r)
        double unitRe = pRe / value;
        double unitIm = pIm / value;
        double norm = 1 / (value * (unitRe * unitRe + unitIm * unitIm));
        double gRe = (dRe * unitRe + dIm * unitIm) * norm;
        double gIm = (dIm * unitRe - dRe * unitIm) * norm;
        if (outside) {
            double hRe = degree - (xRe * gRe - xIm * gIm);
            double hIm = -(xRe * gIm + xIm * gRe);
            gRe = xRe * hRe - xIm * hIm;
            gIm = xRe * hIm + xIm * hRe;
        }
        for (int j = 0; j < degree; j++) {
            double x = zRe[i] - zRe[j];
            double y = zIm[i] - zIm[j];
            double inverse = 1 / (x * x + y * y + 1e-300);
            gRe -= x * inverse;
            gIm += y * inverse;
        }
        double inverse = 1 / (gRe * gRe + gIm * gIm);
        zRe[i] -= gRe * inverse;
        zIm[i] += gIm * inverse;
        return value <= 4e-16 * degree * bound || inverse < 1e-24 * squares;
    }
}
