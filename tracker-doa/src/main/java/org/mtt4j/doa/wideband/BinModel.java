package org.mtt4j.doa.wideband;

import java.util.Arrays;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.HermitianEigen;
import org.mtt4j.doa.internal.Coarray;

/**
 * One bin's covariance R, and the background Q that explains it so far: white noise, diffuse noise and the sources that were found. With G = (R + σ² I)⁻¹, an adaptive beam with the steering vector a has the power 1 / aᴴ G a, where the background gives 1 / aᴴ Q⁻¹ a. The logarithm of their ratio is the beam's level. Not thread-safe.
 */
final class BinModel {
    /** Chosen: the least loading σ², as a share of the largest eigenvalue, which keeps G finite without noise. */
    private static final double LEAST_LOADING = 1e-7;

    /** Chosen: a steering vector with this share in the space of the large eigenvalues is a loud source's. */
    private static final double LOUD = 0.8;

    /** Chosen: the most derivatives of a loud source's steering vector, and the share of the noise below which one is left out. */
    private static final int BLUR_ORDERS = 4;

    private static final double FAINT = 0.1;

    /** G. */
    final ComplexMatrix observed;

    /** The variance that chance gives to a level. */
    final double chance;

    /** The skewness toward high levels, which few frames cause. */
    final double skew;

    private final int size;
    private final double loading;
    private final ComplexMatrix diffuse;

    /** The eigenvectors whose values are too large for noise, as rows. */
    private final ComplexMatrix loud;

    /** The diffuse noise's power over the white noise's. */
    private final double diffuseShare;

    /** G Γ; the multiple of G that is nearest to it; and the squared norm of the difference. */
    private final ComplexMatrix weightedDiffuse;

    private final double diffuseAlongWhite;
    private final double diffuseInformation;

    /** Q⁻¹ times the scale, and G Q over it. G Q is the identity where the background explains all. */
    private ComplexMatrix expected;

    private ComplexMatrix whitened;

    /** tr (I − G Q)², once it has been asked for. */
    private double misfit;

    private double scale;
    private double diffuseFraction;

    /** Takes the covariance of so many independent frames, and the coherence Γ of diffuse noise. The background is white at first. */
    BinModel(ComplexMatrix covariance, double frames, ComplexMatrix diffuse) {
        this.diffuse = diffuse;
        size = covariance.rows;
        HermitianEigen eigen = new HermitianEigen(covariance);
        double[] values = eigen.values();
        int count = largeValues(values, frames);
        loading = values[0] > 0
                ? Math.max(Arrays.stream(values, count, size).average().orElseThrow(), LEAST_LOADING * values[0])
                : 1;
        loud = count == 0
                ? new ComplexMatrix(0, size)
                : eigen.vectors(0, count).adjoint().conjugate();
        observed = RowAlgebra.inverted(covariance.copy().addToDiagonal(loading));
        // The variance of a Wishart matrix's resolvent, from Marchenko and Pastur's law.
        double kept = Arrays.stream(values)
                .map(value -> value / (value + loading))
                .average()
                .orElseThrow();
        double spread = Math.min(1 - 1.0 / size, size / frames * kept * kept);
        chance = Math.max(Math.ulp(1.0), spread / (1 - spread) / (size + 1));
        skew = 2 * Math.max(0, 1 - 2 * kept) / Math.sqrt(size * kept * (1 - kept) + Double.MIN_NORMAL);
        // Least squares on I − G (α I + β Γ). The weight G leaves a loud source little say (Ottersten, Stoica and Roy,
        // "Covariance matching estimation techniques for array signal processing applications").
        weightedDiffuse = RowAlgebra.realTimes(diffuse, observed).adjoint();
        double squares = observed.squares();
        double along = RowAlgebra.innerProduct(observed, weightedDiffuse) / squares;
        diffuseInformation = Math.max(0, traceOfProduct(weightedDiffuse, weightedDiffuse) - along * along * squares)
                + Math.ulp(squares);
        double power = (weightedDiffuse.trace() - along * observed.trace()) / diffuseInformation;
        diffuseShare = Math.max(0, power) / Math.max(loading, observed.trace() / squares - along * power);
        diffuseAlongWhite = along;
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

    /** The coherence of noise that comes from all directions alike: sin(k d) / (k d) at the distance d. */
    static ComplexMatrix diffuse(SensorArray array, double wavelength) {
        ComplexMatrix coherence = ComplexMatrix.identity(array.size());
        for (int i = 0; i < array.size(); i++) {
            for (int k = 0; k < i; k++) {
                double phase = Angles.TURN
                        * Math.sqrt(Numbers.squaredDistance(array.position(i), array.position(k)))
                        / wavelength;
                coherence.re[i][k] = Math.sin(phase) / phase;
                coherence.re[k][i] = coherence.re[i][k];
            }
        }
        return coherence;
    }

    /** Makes the background noise alone: white, or white and diffuse. */
    void restart(boolean withDiffuse) {
        double share = withDiffuse ? diffuseShare : 0;
        expected =
                share > 0 ? RowAlgebra.inverted(diffuse.times(share).addToDiagonal(1)) : ComplexMatrix.identity(size);
        whitened = share > 0 ? observed.copy().add(share, 0, weightedDiffuse) : observed.copy();
        diffuseFraction = share / (1 + share);
        scale = size / whitened.trace();
        misfit = Double.NaN;
    }

    /** The standard deviations by which more diffuse noise would explain what the background does not. */
    double diffuseScore() {
        double ofDiffuse = weightedDiffuse.trace() - scale * traceOfProduct(weightedDiffuse, whitened);
        double ofWhite = observed.trace() - scale * RowAlgebra.innerProduct(observed, whitened);
        return (ofDiffuse - diffuseAlongWhite * ofWhite) / Math.sqrt(diffuseInformation * chance);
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
     * Adds a source to the background, and returns its power; negative if its beam has less than the background. A loud one is taken as the samples show it, with any errors of the array.
     *
     * @param blur by how much each sensor's phase varies over the width of the bin, in radians. A loud source shows the steering vector's derivatives too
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
}
