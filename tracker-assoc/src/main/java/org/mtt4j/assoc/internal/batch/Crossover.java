package org.mtt4j.assoc.internal.batch;

import java.util.List;
import java.util.stream.IntStream;
import org.mtt4j.core.internal.Numbers;

/** Combines two partitions of the same detections. Chains that share detections form groups, which are independent. */
final class Crossover {
    private Crossover() {}

    /** The detections are linked as in the present chains. Each group that was likelier before is linked so again. */
    static void keepLikelier(List<Partition.Chain> before, List<Partition.Chain> present) {
        int[] parents = IntStream.range(0, before.size()).toArray();
        for (int k = 0; k < parents.length; k++) {
            for (Node node : before.get(k).nodes()) {
                node.row = k;
            }
        }
        for (Partition.Chain chain : present) {
            chain.nodes().forEach(node -> parents[root(parents, node.row)] = root(parents, chain.first().row));
        }
        double[] gains = new double[parents.length];
        present.forEach(chain -> gains[root(parents, chain.first().row)] += Numbers.softplus(chain.score()));
        before.forEach(chain -> gains[root(parents, chain.first().row)] -= Numbers.softplus(chain.score()));
        for (Partition.Chain chain : before) {
            boolean restores = gains[root(parents, chain.first().row)] < 0;
            Node last = null;
            for (Node node : chain.nodes()) {
                node.row = -1;
                if (restores) {
                    Node.link(last, node);
                    node.after = null;
                }
                last = node;
            }
        }
    }

    private static int root(int[] parents, int member) {
        int root = member;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }
}
