package org.mtt4j.doa.wideband;

import java.util.Arrays;
import java.util.List;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.doa.internal.Coarray;

/**
 * The levels of a block's adaptive beams over a background, as a map of all directions and between its points. See
 * {@link BinModel}. Not thread-safe.
 */
final class BeamLevels {
    private static final int NEWTON_STEPS = 4;

    /** So many ratios are multiplied for one logarithm. */
    private static final int FACTORS = 16;

    private final AdaptiveBeams.Setup setup;
    private final List<BinModel> bins;
    private final Coarray coarray;

    /** Each bin's {@link Coarray#weights} of G. */
    private final double[][] observed;

    /** For each bin and direction: aᴴ G a, and the ratio whose logarithm is the level. */
    private final double[][] forms;

    private double[][] ratios = {};

    BeamLevels(AdaptiveBeams.Setup setup, List<BinModel> bins) {
        this.setup = setup;
        this.bins = bins;
        coarray = setup.scan().coarray;
        observed = bins.stream().map(bin -> coarray.weights(bin.observed)).toArray(double[][]::new);
        forms = setup.scan().forms(observed);
    }

    /** Maps the levels over the background as it is now. */
    void update() {
        ratios = setup.scan().forms(expected(0, bins.size()));
        for (int bin = 0; bin < ratios.length; bin++) {
            divide(ratios[bin], forms[bin]);
        }
    }

    private static void divide(double[] values, double[] by) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.abs(values[i] / by[i]);
        }
    }

    /** For each direction, the geometric mean of the ratios in the bins from one index up to another. */
    double[] ratios(int from, int to) {
        if (to == from + 1) {
            return ratios[from];
        }
        double[] mean = new double[ratios[from].length];
        for (int start = from; start < to; start += FACTORS) {
            double[] product = ratios[start].clone();
            for (int bin = start + 1; bin < Math.min(to, start + FACTORS); bin++) {
                multiply(product, ratios[bin]);
            }
            for (int i = 0; i < mean.length; i++) {
                mean[i] += Math.log(product[i]);
            }
        }
        Arrays.setAll(mean, i -> Math.exp(mean[i] / (to - from)));
        return mean;
    }

    private static void multiply(double[] values, double[] by) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= by[i];
        }
    }

    /**
     * Newton's steps toward the highest mean level in some bins. Each takes the logarithm for its tangent, which keeps
     * a sharp peak smooth.
     */
    double[] climbed(double[] start, int from, int to) {
        int axes = start.length;
        double[][] baselines = setup.baselines();
        double[] terms = new double[coarray.terms()];
        double[][] expected = expected(from, to);
        double[] slowness = start.clone();
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] leads = setup.space().leads(slowness);
            double[] rises = new double[baselines.length];
            double[] bends = new double[baselines.length];
            for (int bin = from; bin < to; bin++) {
                double wavenumber = setup.wavenumber(bin);
                coarray.terms(wavenumber, leads, terms);
                differentiate(observed[bin], 1, terms, wavenumber, rises, bends);
                differentiate(expected[bin - from], -1, terms, wavenumber, rises, bends);
            }
            double[] slope = new double[axes];
            double[] curvature = new double[axes * axes];
            for (int b = 0; b < baselines.length; b++) {
                Matrices.addScaled(slope, rises[b], baselines[b]);
                for (int i = 0; i < curvature.length; i++) {
                    curvature[i] += bends[b] * baselines[b][i / axes] * baselines[b][i % axes];
                }
            }
            double[] move = Matrices.divide(slope, Matrices.cholesky(curvature, axes), axes);
            // A step of a quarter turn across the array has left the peak.
            if (!(Math.sqrt(SlownessSpace.dot(move, move))
                            * setup.wavenumber(to - 1)
                            * setup.array().aperture()
                    < Math.PI / 2)) {
                break;
            }
            Matrices.addScaled(slowness, -1, move);
        }
        return slowness;
    }

    /** Adds a form's first and second derivatives by each baseline's lead, as shares of the form, with a sign. */
    private static void differentiate(
            double[] weights, double sign, double[] terms, double wavenumber, double[] rises, double[] bends) {
        double trace = weights[terms.length];
        double factor = sign * wavenumber / Math.max(Math.ulp(trace), trace + SlownessSpace.dot(terms, weights));
        for (int b = 0; b < rises.length; b++) {
            rises[b] += factor * (weights[2 * b + 1] * terms[2 * b] - weights[2 * b] * terms[2 * b + 1]);
            bends[b] -= factor * wavenumber * (weights[2 * b] * terms[2 * b] + weights[2 * b + 1] * terms[2 * b + 1]);
        }
    }

    private double[][] expected(int from, int to) {
        return bins.subList(from, to).stream().map(bin -> bin.expected(coarray)).toArray(double[][]::new);
    }
}
