package org.mtt4j.doa.spectral;

import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.internal.Forms;
import org.mtt4j.doa.internal.QuadraticScan;

/**
 * The narrowband spatial spectra of one array at one wavelength over one grid. Thread-safe. Steering tables
 * are built at the first scan; each scan then costs O(directions · distinct baselines).
 */
public final class SpectrumScanner {
    private final SensorArray array;
    private final Grid grid;
    private final QuadraticScan scan;

    /** The wavelength is in metres. */
    public SpectrumScanner(SensorArray array, double wavelength, Grid grid) {
        this.array = array;
        this.grid = grid;
        scan = new QuadraticScan(array, new double[] {wavelength}, grid.size(), grid::direction);
    }

    /** Delay and sum: aᴴ R a. */
    public Spectrum bartlett(Covariance covariance) {
        return spectrum(covariance.entries(), false);
    }

    /** 1 / (aᴴ R⁻¹ a) (Capon, "High-resolution frequency-wavenumber spectrum analysis"). */
    public Spectrum mvdr(Covariance covariance) {
        return spectrum(Forms.inverse(covariance.eigen()), true);
    }

    /**
     * 1 / (aᴴ Eₙ Eₙᴴ a), with Eₙ the noise eigenvectors (Schmidt, "Multiple emitter location and signal
     * parameter estimation").
     */
    public Spectrum music(Covariance covariance, int sources) {
        return spectrum(noiseProjector(covariance, sources), true);
    }

    /**
     * 1 / |aᴴ w|², with w the shortest noise-subspace vector that starts with 1 (Kumaresan and Tufts,
     * "Estimating the angles of arrival of multiple plane waves").
     */
    public Spectrum minNorm(Covariance covariance, int sources) {
        ComplexMatrix first = noiseProjector(covariance, sources).block(0, covariance.size(), 0, 1);
        return spectrum(first.times(1 / Math.max(1e-12, first.re[0][0])).gram(), true);
    }

    private static ComplexMatrix noiseProjector(Covariance covariance, int sources) {
        return Forms.noiseProjector(
                covariance.eigen().vectors(0, Samples.requireResolvable(sources, covariance.size())));
    }

    private Spectrum spectrum(ComplexMatrix form, boolean inverted) {
        Samples.requireChannels(form.rows, array);
        return Spectrum.of(scan, grid, form, inverted);
    }
}
