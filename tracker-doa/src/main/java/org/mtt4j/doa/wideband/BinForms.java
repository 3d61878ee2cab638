package org.mtt4j.doa.wideband;

import java.util.function.UnaryOperator;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.HermitianEigen;
import org.mtt4j.doa.internal.Forms;

/** For each bin, the matrix F whose form aᴴ F a is the inverse of its MUSIC or MVDR spectrum. */
final class BinForms {
    private static final int BINS_AT_ONCE = 160;
    private static final int BINS_ONE_BY_ONE = 16;

    private BinForms() {}

    /** The factor on each eigenvector's projector. */
    private interface Factors {
        double of(double[] eigenvalues, int index);
    }

    /** The noise projectors, as lower triangles. */
    static ComplexMatrix music(CrossSpectra cross, int sources, Workers workers) {
        return forms(
                cross,
                workers,
                (values, index) -> {
                    int larger = 0;
                    for (int k = 0; k < values.length; k++) {
                        larger += values[k] > values[index] || (values[k] == values[index] && k < index) ? 1 : 0;
                    }
                    return larger < sources ? 0 : 1;
                },
                covariance -> Forms.noiseProjector(new HermitianEigen(covariance).vectors(0, sources)));
    }

    /** The inverses of the loaded covariances over their traces, as lower triangles. */
    static ComplexMatrix mvdr(CrossSpectra cross, Workers workers) {
        double loading = (cross.frames() < 2L * cross.channels() ? 1e-2 : 1e-6) / cross.channels();
        return forms(
                cross,
                workers,
                (values, index) -> 1 / (values[index] + loading),
                covariance -> Forms.inverse(new HermitianEigen(covariance
                        .times(1 / (covariance.trace() + Double.MIN_NORMAL))
                        .addToDiagonal(loading))));
    }

    private static ComplexMatrix forms(
            CrossSpectra cross, Workers workers, Factors factors, UnaryOperator<ComplexMatrix> single) {
        int n = cross.channels();
        int bins = cross.bins();
        if (n <= BinEigen.LARGEST && bins <= BINS_AT_ONCE) {
            return atOnce(cross, 0, bins, factors);
        }
        ComplexMatrix triangles = new ComplexMatrix(n * (n + 1) / 2, bins);
        workers.run(
                bins,
                n <= BinEigen.LARGEST ? (bins - 1) / ((bins - 1) / BINS_AT_ONCE + 1) + 1 : BINS_ONE_BY_ONE,
                (from, to) -> {
                    if (n <= BinEigen.LARGEST) {
                        triangles.insert(0, from, atOnce(cross, from, to, factors));
                        return;
                    }
                    for (int bin = from; bin < to; bin++) {
                        ComplexMatrix form = single.apply(cross.covariance(bin));
                        for (int i = 0, pair = 0; i < n; i++) {
                            for (int k = 0; k <= i; k++) {
                                triangles.set(pair++, bin, form.re[i][k], form.im[i][k]);
                            }
                        }
                    }
                });
        return triangles;
    }

    private static ComplexMatrix atOnce(CrossSpectra cross, int from, int to, Factors factors) {
        int n = cross.channels();
        BinEigen eigen = new BinEigen(cross.triangles(), n, from, to);
        double[][] all = new double[n][to - from];
        double[] values = new double[n];
        for (int bin = 0; bin < to - from; bin++) {
            eigen.values(bin, values);
            for (int k = 0; k < n; k++) {
                all[k][bin] = factors.of(values, k);
            }
        }
        return eigen.compose(all);
    }
}
