package org.mtt4j.assoc;

import java.util.Arrays;
import java.util.Optional;
import org.mtt4j.core.LikelihoodTable;

/**
 * An order of the steps, and for each shared item a bit that it holds from its first step to its last. Items
 * of one step alone need no bit.
 */
final class SweepPlan {
    private static final int MOST_BITS = 24;

    /** Below this many multiply-adds per edge, looking for a better order costs more than it can save. */
    private static final int CHEAP = 64;

    final MatchingGraph graph;
    final int[] order;
    final int[] bit;
    final int[] lastPosition;
    final int[] width;
    private double cost;

    private SweepPlan(MatchingGraph graph, int[] order) {
        this.graph = graph;
        this.order = order;
        bit = new int[graph.items()];
        lastPosition = new int[graph.items()];
        width = new int[order.length];
        for (int position = 0; position < order.length; position++) {
            for (int edge = graph.start[order[position]]; edge < graph.start[order[position] + 1]; edge++) {
                lastPosition[graph.item[edge]] = position;
            }
        }
        int held = 0;
        for (int position = 0; position < order.length; position++) {
            int released = 0;
            int shared = 0;
            for (int edge = graph.start[order[position]]; edge < graph.start[order[position] + 1]; edge++) {
                int item = graph.item[edge];
                if (graph.degree[item] == 1) {
                    continue;
                }
                if (bit[item] == 0) {
                    bit[item] = Integer.lowestOneBit(~held);
                    held |= bit[item];
                }
                if (held >> MOST_BITS != 0) {
                    cost = Double.POSITIVE_INFINITY;
                    return;
                }
                released |= lastPosition[item] == position ? bit[item] : 0;
                shared++;
            }
            width[position] = Integer.SIZE - Integer.numberOfLeadingZeros(held);
            cost += (shared + 2.0) * (1 << width[position]);
            held &= ~released;
        }
    }

    /** The best of the given and a greedy order, from either side; empty if even that passes the budget. */
    static Optional<SweepPlan> cheapest(LikelihoodTable table, long budget) {
        MatchingGraph rows = MatchingGraph.byRows(table);
        SweepPlan best = new SweepPlan(rows, identity(rows.steps()));
        double enough = Math.min((double) budget, (double) CHEAP * table.pairs());
        if (best.cost > enough) {
            MatchingGraph columns = rows.transposed();
            best = best.or(new SweepPlan(columns, identity(columns.steps())));
            if (best.cost > enough) {
                best = best.or(greedy(rows, columns)).or(greedy(columns, rows));
            }
        }
        return best.cost <= (double) budget ? Optional.of(best) : Optional.empty();
    }

    private SweepPlan or(SweepPlan other) {
        return other.cost < cost ? other : this;
    }

    private static int[] identity(int size) {
        int[] order = new int[size];
        Arrays.setAll(order, i -> i);
        return order;
    }

    /**
     * Starts at a far end of the graph, then always takes the neighbour that widens the cut least, the oldest
     * among equals.
     */
    private static SweepPlan greedy(MatchingGraph graph, MatchingGraph transposed) {
        int steps = graph.steps();
        int unvisited = 0;
        int count = 0;
        int[] order = new int[steps];
        int[] waiting = graph.degree.clone();
        int[] candidates = new int[steps];
        boolean[] seen = new boolean[steps];
        candidates[count++] = farEnd(graph, transposed);
        seen[candidates[0]] = true;
        for (int position = 0; position < steps; position++) {
            while (count == 0) {
                if (!seen[unvisited]) {
                    seen[unvisited] = true;
                    candidates[count++] = unvisited;
                }
                unvisited++;
            }
            // So many neighbours mean a cut far past any budget; searching them all would only make the refusal slow.
            int best = narrowest(graph, candidates, Math.min(count, 8 * MOST_BITS), waiting);
            int step = candidates[best];
            System.arraycopy(candidates, best + 1, candidates, best, --count - best);
            order[position] = step;
            for (int edge = graph.start[step]; edge < graph.start[step + 1]; edge++) {
                int item = graph.item[edge];
                if (waiting[item]-- == graph.degree[item]) {
                    count = enqueue(transposed, item, seen, candidates, count);
                }
            }
        }
        return new SweepPlan(graph, order);
    }

    private static int narrowest(MatchingGraph graph, int[] candidates, int count, int[] waiting) {
        int best = 0;
        int least = Integer.MAX_VALUE;
        for (int k = 0; k < count; k++) {
            int growth = 0;
            for (int edge = graph.start[candidates[k]]; edge < graph.start[candidates[k] + 1]; edge++) {
                int item = graph.item[edge];
                growth += (waiting[item] == graph.degree[item] ? 1 : 0) - (waiting[item] == 1 ? 1 : 0);
            }
            if (growth < least) {
                least = growth;
                best = k;
            }
        }
        return best;
    }

    /** The last step that a breadth-first search from step 0 reaches. */
    private static int farEnd(MatchingGraph graph, MatchingGraph transposed) {
        int[] queue = new int[graph.steps()];
        boolean[] seen = new boolean[graph.steps()];
        boolean[] expanded = new boolean[graph.items()];
        int count = 1;
        seen[0] = true;
        for (int head = 0; head < count; head++) {
            for (int edge = graph.start[queue[head]]; edge < graph.start[queue[head] + 1]; edge++) {
                if (!expanded[graph.item[edge]]) {
                    expanded[graph.item[edge]] = true;
                    count = enqueue(transposed, graph.item[edge], seen, queue, count);
                }
            }
        }
        return queue[count - 1];
    }

    private static int enqueue(MatchingGraph transposed, int item, boolean[] seen, int[] queue, int count) {
        for (int edge = transposed.start[item]; edge < transposed.start[item + 1]; edge++) {
            int step = transposed.item[edge];
            if (!seen[step]) {
                seen[step] = true;
                queue[count++] = step;
            }
        }
        return count;
    }
}
