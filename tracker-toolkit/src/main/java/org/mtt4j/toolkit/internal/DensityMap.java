package org.mtt4j.toolkit.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Numbers;

/** A density that is constant in each of some boxes over the first two measured values, in the units of files. */
public final class DensityMap {
    private static final int CELL = 5;
    private static final int MOST_CELLS = 48;
    private static final int CUTS = 8;

    /** The gain in log likelihood that a cut must bring; chance gives about 2. */
    private static final double WORTH_A_CUT = 8;

    @SuppressWarnings("ArrayRecordComponent") /* Never compared. */
    private record Cell(double[] low, double[] high, List<double[]> points) {
        double area() {
            return (high[0] - low[0]) * (high[1] - low[1]);
        }
    }

    private final List<Cell> cells = new ArrayList<>();
    private final double rest;
    private final int count;

    /**
     * Fits the points, each with all measured values. The box around them is widened to at least the given sides, and
     * no cell gets fewer than {@code fewest} points by a cut that leaves more in the other.
     */
    public DensityMap(List<double[]> points, List<double[]> extent, double[] leastSides, int fewest) {
        int dimension = leastSides.length;
        double[] low = new double[Math.max(2, dimension)];
        double[] high = new double[low.length];
        double others = 1;
        Arrays.fill(high, 1);
        for (int i = 0; i < dimension; i++) {
            int axis = i;
            double[] values = extent.stream().mapToDouble(point -> point[axis]).toArray();
            int trimmed = values.length / 200;
            double first = Numbers.ranked(values, trimmed);
            double last = Numbers.ranked(values, values.length - 1 - trimmed);
            // A few strays must not blow up the box; a uniform spread reaches a little past its last point.
            double side = Math.max(
                    leastSides[i], (last - first) * (values.length + 1) / Math.max(1, values.length - 1 - 2 * trimmed));
            double middle = (first + last) / 2;
            low[i] = middle - side / 2;
            high[i] = middle + side / 2;
            others *= i < 2 ? 1 : side;
        }
        rest = others;
        count = points.size();
        Deque<Cell> open = new ArrayDeque<>(List.of(new Cell(low, high, points)));
        while (!open.isEmpty()) {
            Cell cell = open.removeFirst();
            List<Cell> halves = cells.size() + open.size() + 2 <= MOST_CELLS
                            && cell.points().size() >= 2 * fewest
                    ? halves(cell, Math.min(2, dimension), leastSides)
                    : List.of();
            if (halves.isEmpty()) {
                cells.add(cell);
            } else {
                open.addAll(halves);
            }
        }
    }

    private static List<Cell> halves(Cell cell, int axes, double[] leastSides) {
        double best = WORTH_A_CUT;
        int bestAxis = -1;
        double bestCut = 0;
        int total = cell.points().size();
        for (int axis = 0; axis < axes; axis++) {
            double side = cell.high()[axis] - cell.low()[axis];
            int[] counts = new int[CUTS];
            int below = 0;
            for (double[] point : cell.points()) {
                counts[(int) Numbers.clamp(CUTS * (point[axis] - cell.low()[axis]) / side, 0, CUTS - 1)]++;
            }
            for (int cut = 1; cut < CUTS; cut++) {
                below += counts[cut - 1];
                double share = cut / (double) CUTS;
                double gain = gain(below, total * share) + gain(total - below, total * (1 - share));
                if (gain > best && Math.min(share, 1 - share) * side >= leastSides[axis]) {
                    best = gain;
                    bestAxis = axis;
                    bestCut = cell.low()[axis] + share * side;
                }
            }
        }
        if (bestAxis < 0) {
            return List.of();
        }
        int axis = bestAxis;
        double cut = bestCut;
        double[] lowerHigh = cell.high().clone();
        double[] upperLow = cell.low().clone();
        lowerHigh[axis] = cut;
        upperLow[axis] = cut;
        Map<Boolean, List<double[]>> sides =
                cell.points().stream().collect(Collectors.partitioningBy(point -> point[axis] < cut));
        return List.of(
                new Cell(cell.low(), lowerHigh, sides.getOrDefault(true, List.of())),
                new Cell(upperLow, cell.high(), sides.getOrDefault(false, List.of())));
    }

    private static double gain(int found, double expected) {
        return found == 0 ? 0 : found * Math.log(found / expected);
    }

    private double density(Cell cell) {
        return (cell.points().size() + 0.5) / (cell.area() * rest);
    }

    /** Points per unit of measurement space, as the typical point finds it. */
    public double typical() {
        return count == 0
                ? density(cells.get(0))
                : Math.exp(cells.stream()
                                .mapToDouble(cell -> cell.points().size() * Math.log(density(cell)))
                                .sum()
                        / count);
    }

    /** The cells as a setting, with factors on {@link #typical}; none if the density is even. */
    public double[] cells() {
        double typical = typical();
        return cells.size() == 1
                ? new double[0]
                : cells.stream()
                        .flatMapToDouble(cell -> DoubleStream.of(
                                cell.low()[0], cell.high()[0], cell.low()[1], cell.high()[1], density(cell) / typical))
                        .toArray();
    }

    /** The density in the model's units. A detection outside all cells counts to the nearest. */
    static ToDoubleFunction<Detection> read(double typical, double[] cells, MeasurementModel model) {
        double density = typical / SensorSettings.unitVolume(model);
        if (cells.length % CELL != 0) {
            throw new IllegalArgumentException("a map needs five values per cell, but has " + cells.length);
        }
        if (cells.length == 0) {
            return detection -> density;
        }
        double across = SensorSettings.unit(model, 0);
        double up = model.dimension() > 1 ? SensorSettings.unit(model, 1) : 0;
        return detection -> {
            double x = detection.value(0) / across;
            double y = up == 0 ? 0.5 : detection.value(1) / up;
            double nearest = Double.POSITIVE_INFINITY;
            int best = 0;
            for (int at = 0; at < cells.length && nearest > 0; at += CELL) {
                double away = Math.max(0, Math.max(cells[at] - x, x - cells[at + 1]))
                        + Math.max(0, Math.max(cells[at + 2] - y, y - cells[at + 3]));
                if (away < nearest) {
                    nearest = away;
                    best = at;
                }
            }
            return density * cells[best + 4];
        };
    }
}
