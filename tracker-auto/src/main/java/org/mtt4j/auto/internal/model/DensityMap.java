package org.mtt4j.auto.internal.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.mtt4j.core.Detection;
import org.mtt4j.core.internal.Numbers;

/**
 * A density that is constant in each of some cells over the first two measured values. A cell is cut in two for as long
 * as that raises the Poisson likelihood of the points by more than chance would.
 */
public final class DensityMap {
    /** The numbers that describe one cell. */
    static final int CELL = 5;

    private static final int MOST_CELLS = 48;

    /** A cell may be cut at each sixteenth of a side. */
    private static final int CUTS = 16;

    /** Chosen: the gain in log likelihood that a cut must bring; chance gives about 2. */
    private static final double WORTH_A_CUT = 7;

    /** Jeffreys' prior on a Poisson rate. */
    public static final double PRIOR_COUNT = 0.5;

    /** A detection, and how much it counts. */
    public record Point(Detection detection, double weight) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Cell(double[] low, double[] high, List<Point> points) {
        double count() {
            double count = 0;
            for (Point point : points) {
                count += point.weight;
            }
            return count;
        }

        double area() {
            return (high[0] - low[0]) * (high[1] - low[1]);
        }
    }

    private final Extent extent;
    private final List<Cell> cells = new ArrayList<>();
    private final double count;
    private final double priorCount;

    /** Fits the cells to the points; there is only one unless the density may be uneven. */
    public DensityMap(List<Point> points, Extent extent, boolean uneven, double priorCount) {
        this.priorCount = priorCount;
        this.extent = extent;
        Cell whole = new Cell(
                new double[] {extent.low(0), extent.low(1)}, new double[] {extent.high(0), extent.high(1)}, points);
        count = whole.count();
        Deque<Cell> open = new ArrayDeque<>(List.of(whole));
        while (!open.isEmpty()) {
            Cell cell = open.removeFirst();
            List<Cell> halves = uneven && cells.size() + open.size() + 2 <= MOST_CELLS ? halves(cell) : List.of();
            (halves.isEmpty() ? cells : open).addAll(halves.isEmpty() ? List.of(cell) : halves);
        }
    }

    private List<Cell> halves(Cell cell) {
        double best = WORTH_A_CUT;
        int bestAxis = -1;
        double bestCut = 0;
        double total = cell.count();
        for (int axis = 0; axis < Math.min(2, extent.dimension()); axis++) {
            double side = cell.high[axis] - cell.low[axis];
            double[] counts = new double[CUTS];
            for (Point point : cell.points) {
                double share = (point.detection.value(axis) - cell.low[axis]) / side;
                counts[(int) Numbers.clamp(CUTS * share, 0, CUTS - 1)] += point.weight;
            }
            double below = 0;
            for (int cut = 1; cut < CUTS; cut++) {
                below += counts[cut - 1];
                double share = cut / (double) CUTS;
                double gain = gain(below, total * share) + gain(total - below, total * (1 - share));
                if (gain > best && Math.min(share, 1 - share) * side >= extent.leastSide(axis)) {
                    best = gain;
                    bestAxis = axis;
                    bestCut = cell.low[axis] + share * side;
                }
            }
        }
        if (bestAxis < 0) {
            return List.of();
        }
        Cell lower = new Cell(cell.low, cell.high.clone(), new ArrayList<>());
        Cell upper = new Cell(cell.low.clone(), cell.high, new ArrayList<>());
        lower.high[bestAxis] = bestCut;
        upper.low[bestAxis] = bestCut;
        for (Point point : cell.points) {
            (point.detection.value(bestAxis) < bestCut ? lower : upper).points.add(point);
        }
        return List.of(lower, upper);
    }

    private static double gain(double found, double expected) {
        return found > 0 ? found * Math.log(found / expected) : 0;
    }

    private double density(Cell cell) {
        return (cell.count() + priorCount) / (cell.area() * extent.volume(2));
    }

    /** The expected number of points, which is the integral of the density. */
    public double total() {
        return count + priorCount * cells.size();
    }

    /** Points per unit of measurement space, as the typical point finds it. */
    public double typical() {
        if (cells.size() == 1) {
            return density(cells.get(0));
        }
        double sum = 0;
        for (Cell cell : cells) {
            sum += cell.count() * Math.log(density(cell));
        }
        return Math.exp(sum / count);
    }

    /** The cells as a parameter, with factors on this density; none if the density is even. */
    public double[] cells(double typical) {
        double[] numbers = new double[cells.size() == 1 ? 0 : CELL * cells.size()];
        for (int at = 0; at < numbers.length; at += CELL) {
            Cell cell = cells.get(at / CELL);
            double[] own = {cell.low[0], cell.high[0], cell.low[1], cell.high[1], density(cell) / typical};
            System.arraycopy(own, 0, numbers, at, CELL);
        }
        return numbers;
    }

    /** The factor of the cell that holds the detection, or else of the nearest. */
    static double factor(double[] cells, Detection detection) {
        double x = detection.value(0);
        double y = detection.dimension() > 1 ? detection.value(1) : 0.5;
        double nearest = Double.POSITIVE_INFINITY;
        double factor = 1;
        for (int at = 0; at < cells.length && nearest > 0; at += CELL) {
            double away = outside(x, cells[at], cells[at + 1]) + outside(y, cells[at + 2], cells[at + 3]);
            if (away < nearest) {
                nearest = away;
                factor = cells[at + 4];
            }
        }
        return factor;
    }

    private static double outside(double value, double low, double high) {
        return value < low ? low - value : value > high ? value - high : 0;
    }
}
