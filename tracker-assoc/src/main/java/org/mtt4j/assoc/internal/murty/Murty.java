package org.mtt4j.assoc.internal.murty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mtt4j.core.internal.DenseAssignment;
import org.mtt4j.core.internal.IntList;
import org.mtt4j.core.internal.MinHeap;
import org.mtt4j.core.internal.Numbers;

/**
 * The k cheapest assignments (Murty, "An algorithm for ranking all the assignments in order of increasing cost"). A
 * child inherits its parent's dual variables, so it costs one shortest path, which stops at the k-th best cost known
 * (Miller, Stone and Cox, "Optimizing Murty's ranked assignment method"). The search runs on the pairs of small reduced
 * cost, and widens that set if it proves too small.
 */
public final class Murty {
    /** Stands for the free columns as one node: through it, any column can be given up. */
    private static final int POOL = -1;

    private record Child(Subproblem parent, int place) {}

    private final SlackGraph graph;
    private final double[] basePrice;
    private final int rows;
    private final int columns;
    private final int wanted;
    private final double[] distance;
    private final int[] viaPair;
    private final int[] viaRow;
    private final boolean[] settled;
    private final boolean[] banned;
    private final boolean[] fixed;
    private final IntList touched = new IntList();
    private final MinHeap heap = new MinHeap();
    private final MinHeap queue = new MinHeap();
    private final MinHeap worst = new MinHeap();
    private final List<Child> children = new ArrayList<>();

    /** The rows that any of the k best can change, the dearest to change first. */
    private int[] rowOrder = {};

    private double bound;
    private int poolEntry;

    private Murty(SlackGraph graph, double[] basePrice, int wanted, double limit) {
        this.graph = graph;
        this.basePrice = basePrice;
        this.wanted = wanted;
        rows = graph.start.length - 1;
        columns = basePrice.length;
        bound = graph.whole ? Double.POSITIVE_INFINITY : limit;
        distance = new double[columns];
        viaPair = new int[columns];
        viaRow = new int[columns];
        settled = new boolean[columns];
        banned = new boolean[graph.column.length];
        fixed = new boolean[rows];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
    }

    /** Each solution's column per row, cheapest first, for no more rows than columns. */
    public static List<int[]> rank(double[] cost, int rows, int columns, int wanted) {
        DenseAssignment best = DenseAssignment.withPrices(cost, rows, columns).orElse(null);
        if (best == null || rows == 0 || wanted == 1) {
            return best == null ? List.of() : List.of(best.columnOfRow());
        }
        for (double limit = firstLimit(cost, columns, best); ; ) {
            SlackGraph graph = new SlackGraph(cost, rows, columns, best.columnOfRow(), best.prices(), limit);
            List<int[]> found = new Murty(graph, best.prices(), wanted, limit).search(best.columnOfRow());
            if (found.size() == wanted || graph.whole) {
                return found;
            }
            limit = Math.max(4 * limit, nextSlack(cost, columns, best, limit));
        }
    }

    /** A slack that leaves a few pairs per row, from a sample of rows. */
    private static double firstLimit(double[] cost, int columns, DenseAssignment best) {
        int sampled = Math.min(8, best.columnOfRow().length);
        double[] slacks = new double[sampled * columns];
        Arrays.setAll(slacks, i -> slack(cost, columns, best, i / columns, i % columns));
        Arrays.sort(slacks);
        return Numbers.clamp(slacks[Math.min(slacks.length - 1, 4 * sampled)], 0, Double.MAX_VALUE);
    }

    private static double nextSlack(double[] cost, int columns, DenseAssignment best, double limit) {
        return IntStream.range(0, best.columnOfRow().length * columns)
                .mapToDouble(i -> slack(cost, columns, best, i / columns, i % columns))
                .filter(slack -> slack > limit)
                .min()
                .orElse(limit);
    }

    private static double slack(double[] cost, int columns, DenseAssignment best, int row, int column) {
        int own = best.columnOfRow()[row];
        return cost[row * columns + column] - best.prices()[column] - (cost[row * columns + own] - best.prices()[own]);
    }

    private List<int[]> search(int[] columnOf) {
        Subproblem current =
                new Subproblem(new int[rows], new int[columns], new double[columns], new boolean[rows], new int[0]);
        Arrays.fill(current.rowOf, -1);
        for (int row = 0; row < rows; row++) {
            current.rowOf[columnOf[row]] = row;
            for (int pair = graph.start[row]; pair < graph.start[row + 1]; pair++) {
                if (graph.column[pair] == columnOf[row]) {
                    current.pairOf[row] = pair;
                }
            }
        }
        rankRows(current);
        List<int[]> found = new ArrayList<>();
        while (true) {
            int[] solution = new int[rows];
            for (int row = 0; row < rows; row++) {
                solution[row] = graph.column[current.pairOf[row]];
            }
            found.add(solution);
            if (found.size() == wanted) {
                return found;
            }
            partition(current);
            if (queue.isEmpty()) {
                return found;
            }
            current = solve(children.get(queue.poll()));
        }
    }

    /** Queues each child whose cost could be among the k best. */
    private void partition(Subproblem parent) {
        System.arraycopy(parent.fixed, 0, fixed, 0, rows);
        ban(parent, true);
        IntList order = new IntList();
        for (int row : rowOrder) {
            if (!fixed[row]) {
                double length = length(parent, row, bound - parent.excess);
                reset();
                fixed[row] = true;
                order.add(row);
                if (length < Double.POSITIVE_INFINITY) {
                    queue.add(parent.excess + length, children.size());
                    children.add(new Child(parent, order.size() - 1));
                    tighten(parent.excess + length);
                }
            }
        }
        parent.order = order.toArray();
        ban(parent, false);
    }

    private void tighten(double excess) {
        worst.add(-excess, 0);
        if (worst.size() >= wanted) {
            worst.poll();
        }
        if (worst.size() == wanted - 1) {
            bound = Math.min(bound, -worst.leastKey());
        }
    }

    private void ban(Subproblem problem, boolean on) {
        for (int pair : problem.forbidden) {
            banned[pair] = on;
        }
    }

    private Subproblem solve(Child child) {
        Subproblem parent = child.parent();
        int start = parent.order[child.place()];
        int goal = graph.column[parent.pairOf[start]];
        Subproblem next = new Subproblem(
                parent.pairOf.clone(),
                parent.rowOf.clone(),
                parent.price.clone(),
                parent.fixed.clone(),
                Arrays.copyOf(parent.forbidden, parent.forbidden.length + 1));
        next.forbidden[parent.forbidden.length] = parent.pairOf[start];
        for (int k = 0; k < child.place(); k++) {
            next.fixed[parent.order[k]] = true;
        }
        System.arraycopy(next.fixed, 0, fixed, 0, rows);
        ban(parent, true);
        double length = path(parent, start, Double.POSITIVE_INFINITY, 0);
        ban(parent, false);
        next.excess = parent.excess + length;
        double poolShift = poolEntry >= 0 ? distance[poolEntry] - length : 0;
        next.freePrice = parent.freePrice + poolShift;
        for (int j = 0; j < columns; j++) {
            next.price[j] += parent.rowOf[j] < 0 ? poolShift : settled[j] ? distance[j] - length : 0;
        }
        for (int column = goal, row = POOL; row != start; ) {
            row = viaRow[column];
            next.rowOf[column] = row;
            if (row == POOL) {
                column = poolEntry;
            } else {
                next.pairOf[row] = viaPair[column];
                column = graph.column[parent.pairOf[row]];
            }
        }
        reset();
        return next;
    }

    private double length(Subproblem problem, int start, double limit) {
        double last = lastStep(problem, start, graph.column[problem.pairOf[start]]);
        return last > limit || last == Double.POSITIVE_INFINITY
                ? Double.POSITIVE_INFINITY
                : path(problem, start, limit, last);
    }

    /**
     * The shortest way, in reduced costs, from a row to its own column that does not use their pair; infinite if longer
     * than the limit. Columns that leave no room for the last step are not searched on from, so only with 0 for that
     * are all distances right.
     */
    private double path(Subproblem problem, int start, double limit, double last) {
        int goal = graph.column[problem.pairOf[start]];
        double most = limit;
        double reached = 0;
        int row = start;
        poolEntry = -1;
        heap.clear();
        while (true) {
            if (row == POOL) {
                for (int j = 0; j < columns; j++) {
                    if (problem.rowOf[j] >= 0) {
                        offer(
                                problem,
                                j,
                                reached + problem.freePrice - basePrice[j] - problem.price[j],
                                most,
                                POOL,
                                -1);
                    }
                }
            } else {
                int own = problem.pairOf[row];
                double offset = reached - graph.slack[own] + problem.price[graph.column[own]];
                // Prices only fall, so the sorted slacks bound all later pairs.
                for (int pair = graph.start[row];
                        pair < graph.start[row + 1] && offset + graph.slack[pair] <= most;
                        pair++) {
                    if (pair != own && !banned[pair]) {
                        offer(
                                problem,
                                graph.column[pair],
                                offset + graph.slack[pair] - problem.price[graph.column[pair]],
                                most,
                                row,
                                pair);
                    }
                }
            }
            most = Math.min(most, distance[goal]);
            int column;
            do {
                if (heap.isEmpty() || heap.leastKey() >= distance[goal] - last || heap.leastKey() > limit - last) {
                    return distance[goal];
                }
                column = heap.poll();
            } while (settled[column] || (problem.rowOf[column] < 0 && poolEntry >= 0));
            settled[column] = true;
            reached = distance[column];
            row = problem.rowOf[column];
            if (row == POOL) {
                poolEntry = column;
            }
        }
    }

    private void offer(Subproblem problem, int column, double through, double most, int row, int pair) {
        int holder = problem.rowOf[column];
        if (through <= most && through < distance[column] && !settled[column] && (holder < 0 || !fixed[holder])) {
            touched.add(column);
            distance[column] = through;
            viaRow[column] = row;
            viaPair[column] = pair;
            heap.add(through, column);
        }
    }

    private void reset() {
        for (int k = 0; k < touched.size(); k++) {
            distance[touched.get(k)] = Double.POSITIVE_INFINITY;
            settled[touched.get(k)] = false;
        }
        touched.clear();
    }

    /**
     * A child fixes the rows before its own. With the dear rows first, the cheap children, which are the ones to be
     * solved, have few rows left.
     */
    private void rankRows(Subproblem best) {
        double[] lengths = new double[rows];
        for (int row = 0; row < rows; row++) {
            lengths[row] = -length(best, row, bound);
            best.fixed[row] = lengths[row] == Double.NEGATIVE_INFINITY;
            reset();
        }
        rowOrder = Arrays.stream(Numbers.ascending(lengths))
                .filter(row -> !best.fixed[row])
                .toArray();
    }

    /**
     * The cheapest way for another row, or the pool, to take this row's column: the least that a path's last step
     * costs.
     */
    private double lastStep(Subproblem problem, int start, int goal) {
        double least = rows < columns ? problem.freePrice - basePrice[goal] : Double.POSITIVE_INFINITY;
        for (int pair = graph.firstOfColumn[goal]; pair >= 0; pair = graph.nextOfColumn[pair]) {
            int row = graph.row[pair];
            if (row != start && !fixed[row] && !banned[pair]) {
                int own = problem.pairOf[row];
                least = Math.min(least, graph.slack[pair] - graph.slack[own] + problem.price[graph.column[own]]);
            }
        }
        return least - problem.price[goal];
    }
}
