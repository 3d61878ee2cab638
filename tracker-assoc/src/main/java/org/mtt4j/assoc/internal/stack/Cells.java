package org.mtt4j.assoc.internal.stack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.HermitianEigen;

/**
 * The dissertation's branching: the predicted position is cut into 3 × 3 cells, and the best sample of each is a child.
 * In space the two widest directions are cut.
 */
final class Cells<S> {
    /** Max's three-level quantiser, in standard deviations. */
    private static final double[] EDGES = {-4, -0.612, 0.612, 4};

    private static final int SAMPLES = 9;
    private static final double NEGLIGIBLE_EXPONENT = 40;
    private final Filter<S> filter;
    private final Gaussian predicted;
    private final List<TargetTree.Gated<S>> gated;
    private final Glimpse scan;
    private final int n;

    /** n × 2: the shift of the state per unit of each direction. */
    private final double[] basis;

    private final int directions;

    /** For each contact, |w − A u|² as its six coefficients, and the peak of its term. */
    private final double[][] forms;

    Cells(Filter<S> filter, S state, List<TargetTree.Gated<S>> gated, Glimpse scan) {
        this.filter = filter;
        this.gated = gated;
        this.scan = scan;
        predicted = filter.estimate(state);
        n = predicted.dimension();
        int axes = filter.motion().axes();
        directions = Math.min(2, axes);
        basis = new double[2 * n];
        ComplexMatrix place = new ComplexMatrix(axes, axes);
        for (int i = 0; i < axes * axes; i++) {
            place.re[i / axes][i % axes] = predicted.covariance(i / axes, i % axes);
        }
        HermitianEigen eigen = new HermitianEigen(place);
        ComplexMatrix vectors = eigen.vectors(0, directions);
        for (int d = 0; d < directions && eigen.values()[d] > 0; d++) {
            for (int i = 0; i < n; i++) {
                for (int k = 0; k < axes; k++) {
                    basis[2 * i + d] += predicted.covariance(i, k) * vectors.re[k][d] / Math.sqrt(eigen.values()[d]);
                }
            }
        }
        forms = gated.stream().map(this::form).toArray(double[][]::new);
    }

    private double[] form(TargetTree.Gated<S> one) {
        MeasurementModel model = one.contact().model();
        Detection detection = one.contact().detection();
        int m = model.dimension();
        double[] expected = model.measure(predicted.mean());
        double[] rows = Arrays.copyOf(
                Matrices.transpose(Matrices.multiply(model.jacobian(predicted.mean()).data, basis, m, n, 2), m, 2),
                3 * m);
        double[] lower = Matrices.cholesky(model.noise().data, m);
        for (int i = 0; i < m; i++) {
            rows[2 * m + i] = model.residual(i, detection.value(i), expected[i]);
        }
        for (int row = 0; row < 3; row++) {
            Matrices.whiten(lower, m, rows, row * m);
        }
        double[] dots = Matrices.multiplyTransposed(rows, rows, 3, m, 3);
        return new double[] {
            dots[0],
            dots[1],
            dots[4],
            dots[2],
            dots[5],
            dots[8],
            Math.exp(one.score() + 0.5 * one.expectation().distanceSquared(detection))
        };
    }

    private double term(int contact, double u, double v) {
        double[] f = forms[contact];
        double exponent = 0.5 * (u * (f[0] * u + 2 * (f[1] * v - f[3])) + v * (f[2] * v - 2 * f[4]) + f[5]);
        return exponent > NEGLIGIBLE_EXPONENT ? 0 : f[6] * Math.exp(-exponent);
    }

    private double total(double u, double v) {
        double total = scan.missChance();
        for (int contact = 0; contact < forms.length; contact++) {
            total += term(contact, u, v);
        }
        return total;
    }

    List<Twig<S>> children(Twig<S> parent, double evidence, double forgetting) {
        double[][] best = new double[directions == 1 ? 3 : 9][];
        for (int i = 0; i < 3 * SAMPLES; i++) {
            for (int j = 0; j < (directions == 1 ? 1 : 3 * SAMPLES); j++) {
                offer(best, sample(i), directions == 1 ? 0 : sample(j));
            }
        }
        // The grid is too coarse for a precise sensor, so each contact's own optimum is sampled too.
        for (double[] f : forms) {
            double determinant = (f[0] + 1) * (f[2] + 1) - f[1] * f[1];
            offer(
                    best,
                    ((f[2] + 1) * f[3] - f[1] * f[4]) / determinant,
                    ((f[0] + 1) * f[4] - f[1] * f[3]) / determinant);
        }
        List<Gaussian> updated = gated.stream()
                .map(one ->
                        filter.estimate(one.expectation().update(one.contact().detection())))
                .toList();
        List<Twig<S>> children = new ArrayList<>();
        for (double[] cell : best) {
            double total = total(cell[0], cell[1]);
            double[] mean = predicted.mean();
            double[] covariance = new double[n * n];
            double largest = scan.missChance();
            Contact taken = null;
            Matrices.addScaled(mean, 1, Matrices.multiply(basis, cell, n, 2, 1));
            Matrices.addScaled(covariance, scan.missChance() / total, predicted.covariance().data);
            for (int contact = 0; contact < forms.length; contact++) {
                double term = term(contact, cell[0], cell[1]);
                Matrices.addScaled(
                        covariance, term / total, updated.get(contact).covariance().data);
                if (term > largest) {
                    largest = term;
                    taken = gated.get(contact).contact();
                }
            }
            children.add(parent.child(
                    scan,
                    filter.start(Gaussian.adopt(mean, covariance)),
                    cell[2],
                    taken == null ? scan.missChance() : evidence,
                    taken,
                    forgetting));
        }
        return children;
    }

    private static double sample(int index) {
        int cell = index / SAMPLES;
        return EDGES[cell] + (EDGES[cell + 1] - EDGES[cell]) * (index % SAMPLES + 0.5) / SAMPLES;
    }

    private static int cell(double u) {
        return u < EDGES[1] ? 0 : u < EDGES[2] ? 1 : 2;
    }

    private void offer(double[][] best, double u, double v) {
        int cell = cell(u) + (directions == 1 ? 0 : 3 * cell(v));
        double score = Math.log(total(u, v)) - 0.5 * (u * u + v * v);
        if (best[cell] == null || score > best[cell][2]) {
            best[cell] = new double[] {u, v, score};
        }
    }
}
