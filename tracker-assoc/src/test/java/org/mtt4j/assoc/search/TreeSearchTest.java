package org.mtt4j.assoc.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TreeSearchTest {
    private record Route(long code, int depth, double metric) {}

    /** Three branches per node, each with a seeded random cost. */
    private record RandomTree(long seed) implements SearchTree<Route> {
        @Override
        public List<Route> children(Route route) {
            return LongStream.range(3 * route.code() + 1, 3 * route.code() + 4)
                    .mapToObj(code -> new Route(
                            code,
                            route.depth() + 1,
                            route.metric() - new SplittableRandom(1_000_000 * seed + code).nextDouble()))
                    .toList();
        }

        @Override
        public double metric(Route route) {
            return route.metric();
        }

        @Override
        public int depth(Route route) {
            return route.depth();
        }
    }

    private static final List<Route> ROOT = List.of(new Route(0, 0, 0));

    private static Route bestOfAllPaths(RandomTree tree, Route from, int depth) {
        return from.depth() == depth
                ? from
                : tree.children(from).stream()
                        .map(child -> bestOfAllPaths(tree, child, depth))
                        .max(Comparator.comparingDouble(Route::metric))
                        .orElseThrow();
    }

    static Stream<TreeSearch> unlimited() {
        return Stream.of(TreeSearch.stack(Integer.MAX_VALUE), TreeSearch.mAlgorithm(Integer.MAX_VALUE));
    }

    @ParameterizedTest
    @MethodSource("unlimited")
    void withNoLimitItFindsTheBestOfAllPathsAlsoInTwoStages(TreeSearch search) {
        for (int seed = 0; seed < 40; seed++) {
            RandomTree tree = new RandomTree(seed);
            SearchResult<Route> result =
                    search.search(tree, search.search(tree, ROOT, 3).open(), 6);
            assertThat(result.best()).contains(bestOfAllPaths(tree, ROOT.get(0), 6));
            assertThat(result.stop()).isEqualTo(SearchResult.Stop.REACHED);
            assertThat(result.bestDropped()).isInfinite();
        }
    }

    @ParameterizedTest
    @MethodSource("unlimited")
    void aSpentBudgetStillGivesAFullPathAndSaysSo(TreeSearch search) {
        SearchResult<Route> result = search.withBudget(20).search(new RandomTree(1), ROOT, 12);
        assertThat(result.stop()).isEqualTo(SearchResult.Stop.BUDGET);
        assertThat(result.expansions()).isBetween(13L, 32L);
        assertThat(result.best().orElseThrow().depth()).isEqualTo(12);
        assertThat(result.open()).contains(result.best().orElseThrow());
    }

    @Test
    void theCapacityKeepsTheBest() {
        RandomTree tree = new RandomTree(2);
        List<Route> ranked = tree.children(ROOT.get(0)).stream()
                .sorted(Comparator.comparingDouble(route -> -route.metric()))
                .toList();
        SearchResult<Route> result = TreeSearch.mAlgorithm(2).search(tree, ROOT, 1);
        assertThat(result.open()).isEqualTo(ranked.subList(0, 2));
        assertThat(result.bestDropped()).isEqualTo(ranked.get(2).metric());
        assertThat(TreeSearch.stack(2).search(tree, List.of(), 1).stop()).isEqualTo(SearchResult.Stop.EXHAUSTED);
    }
}
