package org.mtt4j.assoc.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The stack algorithm and the M-algorithm of chapter 3 of the dissertation on Bayesian tree search, on a random walk
 * that is seen in noise. The numbers are those of its equations.
 */
class TreeSearchPaperTest {
    private static final int CAPACITY = 5;
    private static final Comparator<Node> BEST_FIRST = Comparator.comparingDouble(node -> -node.metric);

    private record Node(int state, int depth, double metric) {}

    /** A state steps by −1, 0 or 1, and stays with the chance ½. It is observed with unit noise. */
    private record Walk(List<Double> observed) implements SearchTree<Node> {
        /** The logarithm of (3.2) adds ln p(y | x) + ln p(x | x′). The bias lets nodes of unlike depths be compared. */
        @Override
        public List<Node> children(Node node) {
            double bias = 1.5;
            return IntStream.rangeClosed(-1, 1)
                    .mapToObj(step -> new Node(
                            node.state + step,
                            node.depth + 1,
                            node.metric
                                    - Math.pow(observed.get(node.depth) - node.state - step, 2) / 2
                                    + Math.log(step == 0 ? 0.5 : 0.25)
                                    + bias))
                    .toList();
        }

        @Override
        public double metric(Node node) {
            return node.metric;
        }

        @Override
        public int depth(Node node) {
            return node.depth;
        }
    }

    /**
     * Replaces the best node by its children, and drops the worst beyond the capacity, until the best has the full
     * depth.
     */
    private static Node stack(Walk walk, Node root) {
        List<Node> stack = List.of(root);
        while (stack.get(0).depth < walk.observed.size()) {
            stack = Stream.concat(stack.stream().skip(1), walk.children(stack.get(0)).stream())
                    .sorted(BEST_FIRST)
                    .limit(CAPACITY)
                    .toList();
        }
        return stack.get(0);
    }

    /** Replaces all nodes by their children, and keeps the best. */
    private static Node survivors(Walk walk, Node root) {
        List<Node> level = List.of(root);
        while (level.get(0).depth < walk.observed.size()) {
            level = level.stream()
                    .flatMap(node -> walk.children(node).stream())
                    .sorted(BEST_FIRST)
                    .limit(CAPACITY)
                    .toList();
        }
        return level.get(0);
    }

    @Test
    void bothSearchesEndAtTheNodesOfTheirDefinitions() {
        Random random = new Random(1);
        Node root = new Node(0, 0, 0);
        for (int trial = 0; trial < 100; trial++) {
            Walk walk = new Walk(IntStream.range(0, 12)
                    .mapToObj(time -> 0.4 * time + 1.5 * random.nextGaussian())
                    .toList());
            assertThat(TreeSearch.stack(CAPACITY)
                            .search(walk, List.of(root), 12)
                            .best())
                    .contains(stack(walk, root));
            assertThat(TreeSearch.mAlgorithm(CAPACITY)
                            .search(walk, List.of(root), 12)
                            .best())
                    .contains(survivors(walk, root));
        }
    }
}
