package org.mtt4j.assoc;

import java.util.Arrays;
import org.mtt4j.core.LikelihoodTable;

/**
 * A likelihood table seen from one side: "steps" are swept one by one, and each may take one of its "items".
 * Either the rows or the columns are the steps.
 */
final class MatchingGraph {

    /** Step s owns the edges from start[s] up to start[s + 1]. */
    final int[] start;

    final int[] item;
    final int[] pair;
    final int[] degree;
    final double[] weight;
    final double[] stepAlone;
    final double[] itemAlone;

    private MatchingGraph(int steps, int items, int edges) {
        start = new int[steps + 1];
        item = new int[edges];
        pair = new int[edges];
        weight = new double[edges];
        degree = new int[items];
        stepAlone = new double[steps];
        itemAlone = new double[items];
    }

    static MatchingGraph byRows(LikelihoodTable table) {
        MatchingGraph graph = new MatchingGraph(table.rows(), table.columns(), table.pairs());
        Arrays.fill(graph.itemAlone, 1);
        for (int row = 0; row < table.rows(); row++) {
            graph.start[row + 1] = table.firstPair(row + 1);
            graph.stepAlone[row] = table.missWeight(row);
        }
        for (int pair = 0; pair < table.pairs(); pair++) {
            graph.item[pair] = table.column(pair);
            graph.pair[pair] = pair;
            graph.weight[pair] = table.weight(pair);
            graph.degree[table.column(pair)]++;
        }
        return graph;
    }

    MatchingGraph transposed() {
        MatchingGraph other = new MatchingGraph(items(), steps(), item.length);
        System.arraycopy(itemAlone, 0, other.stepAlone, 0, items());
        System.arraycopy(stepAlone, 0, other.itemAlone, 0, steps());
        for (int i = 0; i < items(); i++) {
            other.start[i + 1] = other.start[i] + degree[i];
        }
        int[] cursor = other.start.clone();
        for (int step = 0; step < steps(); step++) {
            other.degree[step] = start[step + 1] - start[step];
            for (int edge = start[step]; edge < start[step + 1]; edge++) {
                int at = cursor[item[edge]]++;
                other.item[at] = step;
                other.pair[at] = pair[edge];
                other.weight[at] = weight[edge];
            }
        }
        return other;
    }

    int steps() {
        return stepAlone.length;
    }

    int items() {
        return itemAlone.length;
    }
}
