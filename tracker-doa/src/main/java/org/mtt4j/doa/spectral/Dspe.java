package org.mtt4j.doa.spectral;

import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.array.Spread;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.internal.Forms;
import org.mtt4j.doa.internal.QuadraticScan;

/**
 * The distributed signal parameter estimator: MUSIC for extended sources on a line array (Valaee, Champagne and Kabal,
 * "Parametric localization of distributed sources"). Immutable. Cost: O(grid · sensors²).
 */
public final class Dspe {
    private final SensorArray array;
    private final Grid grid;
    private final QuadraticScan scan;
    private final ComplexMatrix coherence;
    private final int rank;

    /** For sources whose bearing, at broadside, scatters by {@code spread} radians. */
    public Dspe(SensorArray array, double wavelength, double spread, Grid grid) {
        this.array = array;
        this.grid = grid;
        ComplexMatrix shape = Spread.shape(array, wavelength, spread);
        coherence = shape.times(shape.adjoint());
        scan = new QuadraticScan(array, new double[] {wavelength}, grid.size(), grid::direction);
        int needed = 1;
        while (shape.block(0, shape.rows, 0, needed).squares() < 0.95 * shape.squares()) {
            needed++;
        }
        rank = needed;
    }

    /**
     * One over the power that a source there would leave in the noise subspace. Each source fills as many dimensions as
     * hold 95 % of its power.
     */
    public Spectrum spectrum(Covariance covariance, int sources) {
        Samples.requireChannels(covariance.size(), array);
        Samples.requireResolvable(sources, array.size());
        ComplexMatrix form =
                Forms.noiseProjector(covariance.eigen().vectors(0, Math.min(array.size() - 1, rank * sources)));
        // tr(Π D B Dᴴ) = aᴴ (Π ∘ B) a
        for (int m = 0; m < form.rows; m++) {
            for (int n = 0; n < form.rows; n++) {
                form.set(m, n, form.get(m, n).multiply(coherence.re[m][n]));
            }
        }
        return Spectrum.of(scan, grid, form, true);
    }
}
