package org.mtt4j.doa.wideband;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.Vectors;
import org.mtt4j.doa.internal.Coarray;
import org.mtt4j.doa.spectral.Grid;

/**
 * Quadratic forms of the steering vectors over a grid, in every bin of a band. The phases turn on from one bin to the
 * next, so no table grows with the bins. Immutable.
 */
final class BandScan {
    final Grid grid;
    final Coarray coarray;

    /**
     * For each baseline and direction: the phasors in the first two bins, and twice the cosine of the turn between
     * them.
     */
    private final ComplexMatrix first;

    private final ComplexMatrix second;
    private final double[][] twiceTurn;

    BandScan(SensorArray array, Band band, Grid grid) {
        this.grid = grid;
        coarray = new Coarray(array);
        first = phasors(array, Angles.TURN / band.wavelength(0));
        second = phasors(array, Angles.TURN / band.wavelength(1));
        twiceTurn = phasors(array, Angles.TURN * band.rate() / band.frame() / band.waveSpeed())
                .times(2)
                .re;
    }

    private ComplexMatrix phasors(SensorArray array, double wavenumber) {
        ComplexMatrix phasors = new ComplexMatrix(coarray.terms() / 2, grid.size());
        double[] terms = new double[coarray.terms()];
        for (int index = 0; index < grid.size(); index++) {
            coarray.terms(wavenumber, array.leads(grid.direction(index)), terms);
            for (int baseline = 0; baseline < phasors.rows; baseline++) {
                phasors.set(baseline, index, terms[2 * baseline], terms[2 * baseline + 1]);
            }
        }
        return phasors;
    }

    /** For each bin's {@link Coarray#weights} of a matrix H and each direction: aᴴ H a. */
    double[][] forms(double[][] weights) {
        double[][] forms = new double[weights.length][];
        Arrays.setAll(forms, bin -> Numbers.filled(grid.size(), weights[bin][coarray.terms()]));
        for (int baseline = 0; baseline < first.rows; baseline++) {
            double[][] cos = {first.re[baseline].clone(), second.re[baseline].clone()};
            double[][] sin = {first.im[baseline].clone(), second.im[baseline].clone()};
            for (int bin = 0; bin < forms.length; bin++) {
                Vectors.add(
                        forms[bin],
                        weights[bin][2 * baseline],
                        cos[bin % 2],
                        weights[bin][2 * baseline + 1],
                        sin[bin % 2],
                        grid.size());
                // cos((n + 1) x) = 2 cos x cos(n x) − cos((n − 1) x), and the same for the sine.
                advance(cos[bin % 2], cos[(bin + 1) % 2], twiceTurn[baseline]);
                advance(sin[bin % 2], sin[(bin + 1) % 2], twiceTurn[baseline]);
            }
        }
        return forms;
    }

    private static void advance(double[] earlier, double[] later, double[] factors) {
        for (int i = 0; i < earlier.length; i++) {
            earlier[i] = factors[i] * later[i] - earlier[i];
        }
    }

    /** The indices of the local maxima above a height, highest first. */
    List<Integer> peaks(double[] values, double least) {
        List<Integer> peaks = new ArrayList<>();
        for (int index = 0; index < values.length; index++) {
            if (values[index] > least && isPeak(values, index)) {
                peaks.add(index);
            }
        }
        peaks.sort(Comparator.comparingDouble(index -> -values[index]));
        return peaks;
    }

    private boolean isPeak(double[] values, int index) {
        int width = grid.bearings();
        int column = index % width;
        for (int row = index - column - width; row <= index - column + width; row += width) {
            for (int other = column - 1; row >= 0 && row < values.length && other <= column + 1; other++) {
                int at = row + Math.floorMod(other, width);
                if ((grid.isClosed() || at == row + other)
                        && (values[at] > values[index] || (values[at] == values[index] && at < index))) {
                    return false;
                }
            }
        }
        return true;
    }
}
