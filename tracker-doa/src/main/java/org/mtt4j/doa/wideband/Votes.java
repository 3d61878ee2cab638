package org.mtt4j.doa.wideband;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.doa.spectral.Grid;

/** Votes for bearings, smoothed into a density whose peaks are sources. */
final class Votes {

    /** The width of the smoothing kernel, in grid steps. */
    private static final double SIGMA = 2;

    /** Chosen: echoes and aliases stay below this multiple of the median over all bearings. */
    private static final double ABOVE_BACKGROUND = 3;

    private final Grid grid;
    private final double[] counts;
    private final double[] elevations;
    private final double[] energies;

    Votes(Grid grid) {
        this.grid = grid;
        counts = new double[grid.bearings()];
        elevations = new double[counts.length];
        energies = new double[counts.length];
    }

    void add(int direction, double energy) {
        int column = direction % counts.length;
        counts[column]++;
        elevations[column] += grid.direction(direction).elevation();
        energies[column] += energy;
    }

    /** The votes near each bearing, under a Gaussian kernel of height 1. */
    double[] density() {
        return smooth(counts);
    }

    private double[] smooth(double[] values) {
        double[] smooth = new double[values.length];
        for (int offset = -4 * (int) SIGMA; offset <= 4 * SIGMA; offset++) {
            double weight = Math.exp(-0.5 * offset * offset / (SIGMA * SIGMA));
            for (int i = 0; i < values.length; i++) {
                if (has(i + offset)) {
                    smooth[i] += weight * values[Math.floorMod(i + offset, values.length)];
                }
            }
        }
        return smooth;
    }

    private boolean has(int column) {
        return grid.isClosed() || (column >= 0 && column < counts.length);
    }

    /**
     * The given number of peaks, or with 0 all that stand out from the votes that chance would cast. Powers are
     * per frame.
     */
    List<Direction> peaks(int wanted, double[] chance, double frames) {
        double[] density = density();
        double[] elevation = smooth(elevations);
        double[] energy = smooth(energies);
        double background = Numbers.median(density);
        // The variance of a smoothed Poisson count is its mean over √2.
        IntPredicate standsOut = i -> density[i] > ABOVE_BACKGROUND * background
                && density[i] > chance[i] + 5 * Math.sqrt(chance[i]) + 4
                && prominence(density, i) > 1.5 * Math.sqrt(density[i] / Math.sqrt(2));
        return IntStream.range(0, density.length)
                .filter(i -> wanted > 0 ? prominence(density, i) > 0 : standsOut.test(i))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -density[i] * prominence(density, i)))
                .limit(wanted > 0 ? wanted : density.length)
                .map(i -> new Direction(bearing(density, i), elevation[i] / density[i], energy[i] / frames))
                .sorted(Comparator.comparingDouble(Direction::bearing))
                .toList();
    }

    /** How far the density must fall from here before it can rise higher; 0 off a peak. */
    private double prominence(double[] density, int peak) {
        double saddle = 0;
        for (int side = -1; side <= 1; side += 2) {
            double lowest = density[peak];
            for (int step = 1; step < density.length && has(peak + side * step); step++) {
                double value = density[Math.floorMod(peak + side * step, density.length)];
                if (value > density[peak] || (value == density[peak] && side < 0)) {
                    saddle = Math.max(saddle, lowest);
                    break;
                }
                lowest = Math.min(lowest, value);
            }
        }
        return density[peak] - saddle;
    }

    /** The top of the parabola through a peak and its neighbours. */
    private double bearing(double[] density, int peak) {
        double step =
                Angles.wrap(grid.direction(1).bearing() - grid.direction(0).bearing());
        double before = density[Math.floorMod(peak - 1, density.length)];
        double after = density[(peak + 1) % density.length];
        return grid.direction(peak).bearing()
                + (has(peak - 1) && has(peak + 1)
                        ? step * 0.5 * (before - after) / (before + after - 2 * density[peak])
                        : 0);
    }
}
