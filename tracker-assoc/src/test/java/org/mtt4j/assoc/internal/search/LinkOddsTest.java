package org.mtt4j.assoc.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mtt4j.assoc.internal.batch.Node;

class LinkOddsTest {
    /**
     * The probability that the second detection directly follows the first on one target, summed over every division of
     * the detections into targets and clutter.
     */
    private static ToDoubleBiFunction<Node, Node> byEnumeration(Partition partition) {
        List<Node> nodes = partition.layers().stream()
                .flatMap(layer -> layer.nodes.stream())
                .toList();
        int all = (1 << nodes.size()) - 1;
        List<List<Node>> chains = IntStream.rangeClosed(0, all)
                .mapToObj(set -> IntStream.range(0, nodes.size())
                        .filter(i -> (set >> i & 1) == 1)
                        .mapToObj(nodes::get)
                        .toList())
                .toList();
        double[] weights = chains.stream()
                .mapToDouble(chain -> chain.isEmpty()
                                || chain.stream()
                                                .map(node -> node.layer)
                                                .distinct()
                                                .count()
                                        < chain.size()
                        ? 0
                        : TextbookScene.BIRTHS
                                        * TextbookScene.laterDensity(chain)
                                        * TextbookScene.timing(chain, partition.horizon().index)
                                + (chain.size() == 1 ? TextbookScene.CLUTTER : 0))
                .toArray();
        double[] sums = new double[all + 1];
        sums[0] = 1;
        for (int set = 1; set <= all; set++) {
            for (int part = set; part > 0; part = (part - 1) & set) {
                sums[set] += (part & Integer.lowestOneBit(set)) == 0 ? 0 : weights[part] * sums[set ^ part];
            }
        }
        return (first, second) -> IntStream.rangeClosed(1, all)
                        .filter(set -> Collections.indexOfSubList(chains.get(set), List.of(first, second)) >= 0)
                        .mapToDouble(set -> weights[set] * sums[all ^ set])
                        .sum()
                / sums[all];
    }

    @Test
    void linksAndRivalsHaveAboutTheProbabilitiesOfTheExactPosterior() {
        Random random = new Random(4);
        DoubleSummaryStatistics links = new DoubleSummaryStatistics();
        DoubleSummaryStatistics rivals = new DoubleSummaryStatistics();
        DoubleSummaryStatistics doubts = new DoubleSummaryStatistics();
        while (links.getCount() < 200) {
            Partition partition = TextbookScene.random(random, 2, 5, 20).settled(Partition.USUAL_SWEEPS);
            if (partition.size() <= 11) {
                ToDoubleBiFunction<Node, Node> exact = byEnumeration(partition);
                LinkOdds odds = partition.odds(1);
                for (Partition.Chain chain : partition.chains()) {
                    for (Node node : chain.isTrack() ? chain.nodes() : List.<Node>of()) {
                        if (node.before != null) {
                            double right = exact.applyAsDouble(node.before, node);
                            doubts.accept(1 - right);
                            links.accept(Math.abs(odds.probability(node) - right));
                        }
                        odds.rivals(node)
                                .forEach((rival, probability) ->
                                        rivals.accept(Math.abs(probability - exact.applyAsDouble(rival, node))));
                    }
                }
            }
        }
        // Tracks this short are the hard case: much of their doubt lies in changes at several scans at once.
        assertThat(doubts.getAverage()).isGreaterThan(0.1);
        assertThat(links.getAverage()).isLessThan(0.07);
        assertThat(rivals.getCount()).isGreaterThan(30);
        assertThat(rivals.getAverage()).isLessThan(0.09);
    }
}
