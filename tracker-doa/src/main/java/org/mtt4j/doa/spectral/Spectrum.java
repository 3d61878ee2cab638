package org.mtt4j.doa.spectral;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.internal.Forms;
import org.mtt4j.doa.internal.QuadraticScan;

/**
 * A spatial spectrum: values on a grid, and the function behind them, which places peaks between the grid's
 * points. Immutable.
 */
public final class Spectrum {
    private final Grid grid;
    private final double[] values;
    private final ToDoubleFunction<Direction> function;

    /** Takes a function and its values at the grid's directions. */
    public Spectrum(Grid grid, double[] values, ToDoubleFunction<Direction> function) {
        Checks.dimension("the values", values.length, grid.size());
        this.grid = grid;
        this.values = values.clone();
        this.function = function;
    }

    /** The directions at which it has values. */
    public Grid grid() {
        return grid;
    }

    /** A copy of the values, in the grid's order. */
    public double[] values() {
        return values.clone();
    }

    /** The value in any direction. */
    public double at(Direction direction) {
        return function.applyAsDouble(direction);
    }

    /**
     * The indices of all local maxima on the grid, highest first. The ends of a sector count, and a closed grid
     * has no seam.
     */
    public int[] gridPeaks() {
        return IntStream.range(0, values.length)
                .filter(this::isPeak)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -values[index]))
                .mapToInt(index -> index)
                .toArray();
    }

    /**
     * The highest local maxima, refined off the grid, highest first and with their height as the power. Fewer if
     * the spectrum has fewer.
     */
    public List<Direction> peaks(int count) {
        Checks.atLeast("number of peaks", count, 0);
        List<Direction> found = new ArrayList<>();
        // A sharp peak can look low on the grid, so a few more are refined than are wanted.
        int[] candidates = gridPeaks();
        for (int k = 0; k < candidates.length && count > 0 && found.size() - 2 < count; k++) {
            Direction peak = refine(candidates[k]);
            if (found.stream().noneMatch(other -> separation(peak, other) < grid.step() / 4)) {
                found.add(peak);
            }
        }
        return found.stream()
                .sorted(Comparator.comparingDouble(peak -> -peak.power()))
                .limit(count)
                .toList();
    }

    private static double separation(Direction first, Direction second) {
        double[] a = first.unitVector();
        double[] b = second.unitVector();
        return Math.sqrt(IntStream.range(0, 3)
                .mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i]))
                .sum());
    }

    private boolean isPeak(int index) {
        int width = grid.bearings();
        int column = index % width;
        int row = index / width;
        // At a pole every bearing is one direction: its first entry stands for it, against the whole next ring.
        boolean pole = width > 1 && Math.abs(Math.cos(grid.at(0, row).elevation())) < 1e-9;
        if (pole && column > 0) {
            return false;
        }
        for (int r = Math.max(0, row - 1); r <= Math.min(grid.elevations() - 1, row + 1); r++) {
            for (int c = pole ? 0 : column - 1; c <= (pole ? width - 1 : column + 1); c++) {
                if ((pole && r == row) || (!grid.isClosed() && (c < 0 || c >= width))) {
                    continue;
                }
                int other = r * width + Math.floorMod(c, width);
                if (values[other] > values[index] || (values[other] == values[index] && other < index)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A compass search whose step, in grid cells, shrinks whenever no neighbour is higher. */
    private Direction refine(int index) {
        double[] place = {index % grid.bearings(), Math.floorDiv(index, grid.bearings())};
        double best = at(grid.direction(index));
        double step = 0.5;
        for (int moves = 0; step > 1e-5 && moves < 200; moves++) {
            boolean moved = false;
            for (int axis = grid.bearings() > 1 ? 0 : 1; axis < (grid.elevations() > 1 ? 2 : 1); axis++) {
                for (int sign = -1; sign <= 1; sign += 2) {
                    place[axis] += sign * step;
                    double value = at(grid.at(place[0], place[1]));
                    if (value > best) {
                        best = value;
                        moved = true;
                        break;
                    }
                    place[axis] -= sign * step;
                }
            }
            step /= moved ? 1 : 3;
        }
        return grid.at(place[0], place[1]).withPower(best);
    }

    /** The quadratic form aᴴ F a of each steering vector, or one over it. */
    static Spectrum of(QuadraticScan scan, Grid grid, ComplexMatrix form, boolean inverted) {
        double[] weights = scan.coarray().weights(form);
        double[] values = new double[grid.size()];
        double trace = form.trace();
        scan.evaluate(0, weights, values);
        if (inverted) {
            Forms.invert(values, trace);
        }
        return new Spectrum(
                grid,
                values,
                direction -> inverted
                        ? Forms.invert(scan.at(0, weights, direction), trace)
                        : scan.at(0, weights, direction));
    }
}
