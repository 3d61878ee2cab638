package org.mtt4j.doa.wideband;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.internal.QuadraticScan;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.Sector;

/**
 * Directions of speech and other sparse sounds. Most cells of a short-time spectrum belong to one source,
 * and at an onset the direct path comes before its echoes; so each onset cell that looks like one plane wave
 * votes for its direction, and the peaks of the votes are the sources (after Rickard and Dietrich, "DOA
 * estimation of many W-disjoint orthogonal sources from two mixtures using DUET"). It can find more sources
 * than there are sensors, but no steady tone. Immutable. Cost: O(onset cells · directions · baselines).
 */
public final class Histogram implements DoaEstimator {
    private static final double ONSET_RISE = 2;
    private static final double ABOVE_FLOOR = 8;
    private static final double FLOOR_QUANTILE = 0.2;
    private static final int ONSET_LAG = 2;
    private static final int CHANCE_TRIALS = 6000;
    private final SensorArray array;
    private final Band band;
    private final int sources;
    private final Grid grid;
    private final Sector sector;
    private final ShortTimeSpectra transform;
    private final QuadraticScan scan;
    private final double leastCoherence;
    private final double[] chancePerCell;

    private Histogram(SensorArray array, Band band, int sources, Sector sector) {
        this.sector = sector;
        this.array = array;
        this.band = band;
        this.sources = sources;
        grid = grid(array, band.wavelength(band.bins() - 1) / array.aperture());
        transform = new ShortTimeSpectra(band);
        scan = new QuadraticScan(array, band.wavelengths(), grid.size(), grid::direction);
        // More sensors make a chance fit rarer, so a looser one will do.
        leastCoherence = Math.max(0.75, 1 - (array.size() - 1) / 60.0);
        chancePerCell = sources > 0 ? new double[grid.bearings()] : chanceVotes();
    }

    /** Counts the sources itself. Not for an upright line, which measures no bearing. */
    public static Histogram of(SensorArray array, Band band) {
        return new Histogram(array, band, 0, Sector.ALL);
    }

    /** With a known number of sources. Default: estimated from each block. */
    public Histogram withSources(int count) {
        return new Histogram(array, band, Checks.between("number of sources", count, 1, 4 * array.size()), sector);
    }

    /** Counts only the votes for these bearings, or for their mirror images. Default: all. */
    public Histogram withSector(Sector bearings) {
        return new Histogram(array, band, sources, bearings);
    }

    /**
     * Whether the array is small enough that every direction can be tried for every cell. Past that, use {@link
     * SteeredPower}.
     */
    public static boolean isAffordable(SensorArray array, Band band) {
        return QuadraticScan.fitsInTables(
                array,
                band.bins(),
                grid(array, band.wavelength(band.bins() - 1) / array.aperture()).size());
    }

    private static Grid grid(SensorArray array, double beam) {
        if (array.isLine() && !array.isLevel()) {
            throw new IllegalArgumentException(
                    "histogram needs an array that measures bearings, not a line that is upright or tilted");
        }
        int half = (int) Math.min(360, Math.max(90, 25 / beam));
        int rings = (int) Math.min(24, Math.max(8, 6 / beam));
        double top = Math.toRadians(80);
        if (array.isLine()) {
            return Grid.sector(array.broadside() - Math.PI / 2, array.broadside() + Math.PI / 2, half + 1);
        }
        double[] normal = array.normal().orElse(new double[] {0, 0, 1});
        if (Math.abs(normal[2]) < 1e-3) {
            double ahead = Math.atan2(normal[0], normal[1]);
            return Grid.sector(ahead - Math.PI / 2, ahead + Math.PI / 2, half + 1)
                    .withElevations(-top, top, 2 * rings + 1);
        }
        return array.isLevel()
                ? Grid.circle(2 * half).withElevations(0, top, rings + 1)
                : Grid.circle(2 * half).withElevations(-top, top, 2 * rings + 1);
    }

    /**
     * The votes that one cell of pure noise casts on average. The fixed seed makes this a constant of the array
     * and band.
     */
    private double[] chanceVotes() {
        Votes votes = new Votes(grid);
        ComplexMatrix noise = Samples.noise(array.size(), CHANCE_TRIALS, 1, new SplittableRandom(0));
        double[] values = new double[grid.size()];
        for (int trial = 0; trial < CHANCE_TRIALS; trial++) {
            vote(trial % band.bins(), noise, trial, values, votes, 0);
        }
        double[] density = votes.density();
        double mean = Numbers.sum(density) / density.length;
        return Arrays.stream(density)
                .map(value -> Math.max(mean, value) / CHANCE_TRIALS)
                .toArray();
    }

    @Override
    public List<Direction> estimate(Snapshots block) {
        return estimateWhole(List.of(block));
    }

    @Override
    public List<Direction> estimateWhole(Iterable<Snapshots> parts) {
        Votes votes = new Votes(grid);
        double[] values = new double[grid.size()];
        double cells = 0;
        double frames = 0;
        for (Snapshots part : parts) {
            Samples.requireChannels(part.channels(), array);
            ComplexMatrix[] bins = transform.bins(part);
            frames += bins[0].columns;
            for (int bin = 0; bin < bins.length; bin++) {
                double[] energy = energy(bins[bin]);
                double floor = ABOVE_FLOOR * Numbers.quantile(energy, FLOOR_QUANTILE);
                for (int frame = ONSET_LAG; frame < energy.length; frame++) {
                    if (energy[frame] > floor && energy[frame] > ONSET_RISE * energy[frame - ONSET_LAG]) {
                        vote(bin, bins[bin], frame, values, votes, energy[frame]);
                        cells++;
                    }
                }
            }
        }
        double[] chance = new double[chancePerCell.length];
        Matrices.addScaled(chance, cells, chancePerCell);
        return votes.peaks(sources, chance, frames);
    }

    /**
     * Whether a block is sparse enough for this method: in the bins that hold most of its power, the energy
     * varies over time clearly more than that of Gaussian noise can.
     */
    public static boolean suits(Snapshots block, Band band) {
        double sparse = 0;
        double steady = 0;
        for (ComplexMatrix bin : new ShortTimeSpectra(band).bins(block)) {
            double[] energy = energy(bin);
            double total = Numbers.sum(energy);
            double squares = 0;
            for (int frame = 0; frame < energy.length && total > 0; frame++) {
                squares += energy.length * (energy[frame] / total) * (energy[frame] / total);
            }
            // The mean square over the squared mean is 1 for a tone and 2 for noise.
            if (squares > 3) {
                sparse += Math.sqrt(total);
            } else {
                steady += Math.sqrt(total);
            }
        }
        return sparse > steady;
    }

    private static double[] energy(ComplexMatrix bin) {
        double[] energy = new double[bin.columns];
        for (int i = 0; i < bin.rows; i++) {
            for (int frame = 0; frame < energy.length; frame++) {
                energy[frame] += (bin.re[i][frame] * bin.re[i][frame] + bin.im[i][frame] * bin.im[i][frame]) / bin.rows;
            }
        }
        return energy;
    }

    private void vote(int bin, ComplexMatrix spectra, int frame, double[] values, Votes votes, double energy) {
        ComplexMatrix cell = spectra.block(0, spectra.rows, frame, frame + 1);
        CrossSpectra.whiten(cell);
        scan.evaluate(bin, scan.coarray().weights(cell.gram()), values);
        int best = Numbers.argMax(values);
        if (values[best] >= leastCoherence * array.size() * array.size()
                && (sector.equals(Sector.ALL)
                        || sector.side(grid.direction(best), array).isPresent())) {
            votes.add(best, energy);
        }
    }
}
