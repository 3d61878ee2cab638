package org.mtt4j.doa.wideband;

import java.util.Arrays;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.HermitianEigen;
import org.mtt4j.doa.internal.Coarray;

/**
 * One bin's covariance R, and the background Q that explains it so far: white noise, diffuse noise and the sources that
 * were found. With G = (R + σ² I)⁻¹, an adaptive beam with the steering vector a has the power 1 / aᴴ G a, where the
 * background gives 1 / aᴴ Q⁻¹ a. The logarithm of their ratio is the beam's level. Not thread-safe.
 */
final class BinModel {
    /** Chosen: the least loading σ², as a share of the largest eigenvalue, which keeps G finite without noise. */
    private static final double LEAST_LOADING = 1e-7;

    /** Chosen: a steering vector with this share in the space of the large eigenvalues is a loud source's. */
    private static final double LOUD = 0.8;

    /**
     * Chosen: the most derivatives of a loud source's steering vector, and the share of the noise below which one is
     * left out.
     */
    private static final int BLUR_ORDERS = 4;

    private static final double FAINT = 0.1;

    /** G. */
    final ComplexMatrix observed;

    /** The variance that chance gives to the level of any vector. */
    final double chance;

    /** The skewness toward high levels, which few frames cause. */
    final double skew;

    private final int size;
    private final double loading;
    private final ComplexMatrix covariance;
    private final DiffuseNoise diffuse;

    /** The eigenvectors whose values are too large for noise, as rows. */
    private final ComplexMatrix loud;

    /** tr(G Γ), for the coherence Γ of diffuse noise: the mean of aᴴ G a over all directions. */
    private final double meanForm;

    /** The mean share λ / (λ + σ²) of the eigenvalues. */
    private final double kept;

    /** The variance that chance gives to the level of a direction, in the present background. */
    private double levelChance;

    /** Q⁻¹ times the scale, and G Q over it. G Q is the identity where the background explains all. */
    private ComplexMatrix expected;

    private ComplexMatrix whitened;

    /** tr (I − G Q)² and the mean level, once they have been asked for. */
    private double misfit;

    private double meanLevel;

    private double scale;
    private double diffuseFraction;

    /**
     * Takes the covariance of so many independent frames, and the least loading, above 0. The background is white at
     * first.
     */
    BinModel(ComplexMatrix covariance, double frames, DiffuseNoise diffuse, double leastLoading) {
        this.diffuse = diffuse;
        this.covariance = covariance;
        size = covariance.rows;
        HermitianEigen eigen = new HermitianEigen(covariance);
        double[] values = eigen.values();
        int count = largeValues(values, frames);
        double noise = Arrays.stream(values, count, size).average().orElseThrow();
        loading = Math.max(noise, Math.max(leastLoading, LEAST_LOADING * values[0]));
        loud = count == 0
                ? new ComplexMatrix(0, size)
                : eigen.vectors(0, count).adjoint().conjugate();
        observed = RowAlgebra.inverted(covariance.copy().addToDiagonal(loading));
        // The variance of a Wishart matrix's resolvent, from Marchenko and Pastur's law.
        kept = Math.max(
                Math.min(1, frames / size) / 4,
                Arrays.stream(values)
                        .map(value -> value / (value + loading))
                        .average()
                        .orElseThrow());
        double spread = Math.min(1 - 1.0 / size, size / frames * kept * kept);
        chance = Math.max(Math.ulp(1.0), spread / (1 - spread) / (size + 1));
        skew = 2 * Math.max(0, 1 - 2 * kept) / Math.sqrt(size * kept * (1 - kept) + Double.MIN_NORMAL);
        meanForm = RowAlgebra.innerProduct(observed, diffuse.coherence);

        restart(false);
    }

    /** The number of eigenvalues beyond the edge that Marchenko and Pastur give for those of white noise. */
    private static int largeValues(double[] values, double frames) {
        double sum = Numbers.sum(values);
        int count = 0;
        for (int left = values.length;
                left > 1
                        && 2 * (count + 1) <= frames
                        && values[count] > Math.pow(1 + Math.sqrt(left / frames), 2) * sum / left;
                left--) {
            sum -= values[count++];
        }
        return count;
    }

    private static double traceOfProduct(ComplexMatrix one, ComplexMatrix other) {
        double sum = 0;
        for (int i = 0; i < one.rows; i++) {
            for (int k = 0; k < one.rows; k++) {
                sum += one.re[i][k] * other.re[k][i] - one.im[i][k] * other.im[k][i];
            }
        }
        return sum;
    }

    /** Makes the background noise alone: white, or white and diffuse. */
    void restart(boolean withDiffuse) {
        double share = withDiffuse ? diffuse.share(meanForm / observed.trace()) : 0;
        expected = ComplexMatrix.identity(size);
        whitened = observed.copy();
        levelChance = chance;
        if (share > 0) {
            ComplexMatrix weighted =
                    RowAlgebra.realTimes(diffuse.coherence, observed).adjoint();
            RowAlgebra.inverted(expected.add(share, 0, diffuse.coherence));
            whitened.add(share, 0, weighted);
            // Diffuse noise fills the few dimensions in which all directions lie, and chance is greater there.
            double keptInView = 1 - loading * RowAlgebra.innerProduct(observed, weighted) / meanForm;
            levelChance *= Math.pow(Math.max(1, keptInView / kept), 2);
        }
        diffuseFraction = share / (1 + share);
        scale = size / whitened.trace();
        misfit = Double.NaN;
        meanLevel = Double.NaN;
    }

    /** The level of all directions together. Diffuse noise raises it until the background has that. */
    double meanLevel() {
        if (Double.isNaN(meanLevel)) {
            meanLevel = Math.log(RowAlgebra.innerProduct(expected, diffuse.coherence) / scale / meanForm);
        }
        return meanLevel;
    }

    /** The {@link Coarray#weights} of Q⁻¹. */
    double[] expected(Coarray coarray) {
        return Numbers.scaled(coarray.weights(expected), 1 / scale);
    }

    /** That of the beam with this steering vector. */
    double level(ComplexMatrix steering) {
        return Math.log(Math.max(Double.MIN_NORMAL, RowAlgebra.form(expected, steering) / scale)
                / Math.max(Double.MIN_NORMAL, RowAlgebra.form(observed, steering)));
    }

    /** The variance of the levels over all steering vectors, once a source of this level is in the background. */
    double variance(double level) {
        double explained = Math.max(0, -Math.expm1(-level));
        if (Double.isNaN(misfit)) {
            misfit = size - 2 * scale * whitened.trace() + scale * scale * traceOfProduct(whitened, whitened);
        }
        return (misfit - explained * explained) / (size * (size + 1.0));
    }

    /**
     * Adds a source to the background, and returns its power; negative if its beam has less than the background. A loud
     * one is taken as the samples show it, with any errors of the array.
     *
     * @param blur by how much each sensor's phase varies over the width of the bin, in radians. A loud source shows the
     *     steering vector's derivatives too
     */
    double add(ComplexMatrix steering, double[] blur) {
        ComplexMatrix shown = loud.rows == 0 ? steering : RowAlgebra.projected(steering, loud);
        boolean isLoud = loud.rows > 0 && shown.squares() > LOUD * size;
        double power = add(isLoud ? shown : steering, Double.POSITIVE_INFINITY);
        ComplexMatrix term = steering;
        for (int order = 1; isLoud && order <= BLUR_ORDERS; order++) {
            term = term.copy();
            for (int i = 0; i < size; i++) {
                term.set(0, i, term.re[0][i] * blur[i] / Math.sqrt(order), term.im[0][i] * blur[i] / Math.sqrt(order));
            }
            if (power * term.squares() > FAINT * loading) {
                add(term, power);
            }
        }
        return power;
    }

    /** Adds the likeliest power of one vector, up to a limit. The noise gives up what it had taken of that. */
    private double add(ComplexMatrix vector, double most) {
        ComplexMatrix seen = RowAlgebra.applied(observed, vector);
        ComplexMatrix due = RowAlgebra.applied(expected, vector);
        double seenForm = RowAlgebra.innerProduct(vector, seen);
        double dueForm = RowAlgebra.innerProduct(vector, due);
        double excess = Math.min(most, 1 / seenForm - scale / dueForm);
        if (excess > 0) {
            double factor = 1 - excess * seenForm / size;
            double added = (excess / scale + (1 - factor) / dueForm) / factor;
            scale *= factor;
            meanLevel = Double.NaN;
            misfit = Double.NaN;
            RowAlgebra.addOuter(expected, -added / (1 + added * dueForm), due, due);
            RowAlgebra.addOuter(whitened, added, seen, vector);
        }

        return excess;
    }

    /** The share of the background's noise that is diffuse. */
    double diffuseFraction() {
        return diffuseFraction;
    }

    /** aᴴ R a, which is in proportion to the power of a delay-and-sum beam. */
    double summedPower(ComplexMatrix steering) {
        return RowAlgebra.form(covariance, steering);
    }

    /** The variance that chance gives to the level of a direction, in the present background. */
    double levelChance() {
        return levelChance;
    }
}
