package org.mtt4j.doa;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.Vectors;
import org.mtt4j.doa.internal.QuadraticScan;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.Spectrum;

/**
 * Sparse Bayesian learning: the likeliest power for every direction of a grid, of which few stay above zero (Gerstoft,
 * Mecklenbräuker, Xenaki and Nannuru, "Multisnapshot sparse Bayesian learning for DOA"). It suits any array, coherent
 * sources and a single snapshot. Immutable. Cost: O(iterations · (directions · baselines + n³)).
 */
public final class SparseBayes extends CovarianceEstimator {
    private static final int MOST_ITERATIONS = 400;

    /** Iterations end when the powers change by less than this share of their sum. */
    private static final double SETTLED = 1e-3;

    /** Of the highest power: a direction below it no longer adds to the covariance. */
    private static final double NEGLIGIBLE = 1e-6;

    /** Of the mean power: the least noise, which keeps the covariance invertible. */
    private static final double LEAST_NOISE = 1e-6;

    private final SensorArray array;
    private final double wavelength;
    private final int sources;
    private final Grid grid;
    private final QuadraticScan scan;
    private final ComplexMatrix steering;

    private SparseBayes(SensorArray array, double wavelength, int sources, Grid grid) {
        this.array = array;
        this.wavelength = wavelength;
        this.sources = Samples.requireResolvable(sources, array.size());
        this.grid = grid;
        scan = new QuadraticScan(array, new double[] {wavelength}, grid.size(), grid::direction);
        steering = Samples.steering(
                array,
                wavelength,
                IntStream.range(0, grid.size()).mapToObj(grid::direction).toList());
    }

    /** For so many sources in complex samples of this wavelength, in metres. */
    public static SparseBayes of(SensorArray array, double wavelength, int sources) {
        return new SparseBayes(array, wavelength, sources, Grid.covering(array, wavelength));
    }

    /** The directions that can have power, and so the answers. Default: {@link Grid#covering}. */
    public SparseBayes withGrid(Grid directions) {
        return new SparseBayes(array, wavelength, sources, directions);
    }

    /** The directions for a covariance. Their power is that of a delay-and-sum beam. */
    @Override
    public List<Direction> estimate(Covariance covariance) {
        return covariance.power() == 0
                ? List.of()
                : Narrowband.withPowers(peaks(powers(covariance)), array, wavelength, covariance);
    }

    /**
     * The power of each direction of the grid: the fixed point of γ ← γ aᴴ Σ⁻¹ R Σ⁻¹ a / aᴴ Σ⁻¹ a, for Σ = A Γ Aᴴ + σ²
     * I.
     */
    public double[] powers(Covariance covariance) {
        Samples.requireChannels(covariance.size(), array);
        ComplexMatrix sample = ComplexMatrix.of(covariance.matrix())
                .times(1 / Checks.positive("power of the samples", covariance.power()));
        double[] powers = new double[grid.size()];
        double[] above = new double[powers.length];
        double[] below = new double[powers.length];
        scan.evaluate(0, scan.coarray().weights(sample), powers);
        Vectors.scale(powers, 1 / Numbers.sum(powers));
        double change = 1;
        for (int iteration = 0; iteration < MOST_ITERATIONS && change > SETTLED; iteration++) {
            ComplexMatrix inverse =
                    modelled(powers).addToDiagonal(noise(sample, powers)).solve(ComplexMatrix.identity(array.size()));
            scan.evaluate(0, scan.coarray().weights(inverse.times(sample).times(inverse)), above);
            scan.evaluate(0, scan.coarray().weights(inverse), below);
            change = 0;
            for (int i = 0; i < powers.length; i++) {
                double next = Math.abs(powers[i] * above[i] / below[i]);
                change += Math.abs(next - powers[i]);
                powers[i] = next;
            }
            change /= Numbers.sum(powers);
        }
        Vectors.scale(powers, covariance.power());
        return powers;
    }

    private ComplexMatrix modelled(double[] powers) {
        double least = NEGLIGIBLE * powers[Numbers.argMax(powers)];
        int[] kept = IntStream.range(0, powers.length)
                .filter(i -> powers[i] >= least)
                .toArray();
        ComplexMatrix scaled = steering.selectColumns(kept);
        for (int k = 0; k < kept.length; k++) {
            double amplitude = Math.sqrt(powers[kept[k]]);
            for (int i = 0; i < scaled.rows; i++) {
                scaled.set(i, k, amplitude * scaled.re[i][k], amplitude * scaled.im[i][k]);
            }
        }
        return scaled.gram();
    }

    /** The power per dimension outside the span of the present peaks. */
    private double noise(ComplexMatrix sample, double[] powers) {
        List<Direction> peaks = peaks(powers);
        return Math.max(
                LEAST_NOISE,
                AlternatingProjection.awayFrom(peaks, array, wavelength)
                                .times(sample)
                                .trace()
                        / (array.size() - peaks.size()));
    }

    private List<Direction> peaks(double[] powers) {
        return Arrays.stream(new Spectrum(grid, powers, direction -> 0).gridPeaks())
                .limit(sources)
                .mapToObj(grid::direction)
                .toList();
    }
}
