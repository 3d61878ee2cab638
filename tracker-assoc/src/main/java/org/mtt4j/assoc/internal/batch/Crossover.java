package org.mtt4j.assoc.internal.batch;

import java.util.List;
import java.util.function.ToIntFunction;
import org.mtt4j.core.internal.DisjointSets;
import org.mtt4j.core.internal.Numbers;

/** Combines two partitions of the same detections. Chains that share detections form groups, which are independent. */
final class Crossover {
    private Crossover() {}

    /**
     * The detections must be linked as in the present chains. Each group that was likelier before gets its old links
     * back.
     */
    static void keepLikelier(List<Partition.Chain> before, List<Partition.Chain> present) {
        ToIntFunction<Node> oldChain = Partition.Chain.indexIn(before);
        DisjointSets groups = new DisjointSets(before.size());
        for (Partition.Chain chain : present) {
            chain.nodes().forEach(node -> groups.join(oldChain.applyAsInt(node), oldChain.applyAsInt(chain.first())));
        }
        ToIntFunction<Partition.Chain> group = chain -> groups.find(oldChain.applyAsInt(chain.first()));
        double[] gains = new double[before.size()];
        present.forEach(chain -> gains[group.applyAsInt(chain)] += Numbers.softplus(chain.score()));
        before.forEach(chain -> gains[group.applyAsInt(chain)] -= Numbers.softplus(chain.score()));
        before.stream().filter(chain -> gains[group.applyAsInt(chain)] < 0).forEach(chain -> Node.chain(chain.nodes()));
    }
}
