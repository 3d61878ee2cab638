package org.mtt4j.assoc.search;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.Checks;

/**
 * The stack algorithm (Jelinek, "Fast sequential decoding algorithm using a stack") and the M-algorithm (Anderson and
 * Mohan, "Sequential coding algorithms: a survey and cost analysis"). Equal metrics keep their order of creation.
 * Immutable.
 */
public final class TreeSearch {
    private record Entry<N>(N node, double metric, long order) implements Comparable<Entry<N>> {
        @Override
        public int compareTo(Entry<N> other) {
            return metric > other.metric ? -1 : metric < other.metric ? 1 : Long.compare(order, other.order);
        }
    }

    private final boolean bestFirst;
    private final int capacity;
    private final long budget;

    private TreeSearch(boolean bestFirst, int capacity, long budget) {
        this.bestFirst = bestFirst;
        this.capacity = Checks.atLeast("capacity", capacity, 1);
        this.budget = (long) Checks.nonNegative("budget", (double) budget);
    }

    /**
     * Always expands the best node, and holds at most this many. If no step raises the metric and nothing is dropped,
     * it finds the best path. The budget is a million expansions.
     */
    public static TreeSearch stack(int capacity) {
        return new TreeSearch(true, capacity, 1_000_000);
    }

    /** Expands level by level, and keeps this many nodes of each. The budget is a million expansions. */
    public static TreeSearch mAlgorithm(int survivors) {
        return new TreeSearch(false, survivors, 1_000_000);
    }

    /** After this many expansions in one call, only one more per level follows. */
    public TreeSearch withBudget(long expansions) {
        return new TreeSearch(bestFirst, capacity, expansions);
    }

    /** Searches from these nodes down to this depth. Cost: O(log capacity) per child. */
    public <N> SearchResult<N> search(SearchTree<N> tree, Collection<N> start, int depth) {
        Run<N> run = new Run<>(tree);
        start.forEach(run::offer);
        return run.until(depth);
    }

    private final class Run<N> {
        private final SearchTree<N> tree;
        private final NavigableSet<Entry<N>> open = new TreeSet<>();
        private long created;
        private long expansions;
        private double bestDropped = Double.NEGATIVE_INFINITY;

        Run(SearchTree<N> tree) {
            this.tree = tree;
        }

        private Entry<N> entry(N node) {
            double metric = tree.metric(node);
            if (Double.isNaN(metric)) {
                throw new IllegalArgumentException("a node's metric is NaN at depth " + tree.depth(node));
            }
            return new Entry<>(node, metric, created++);
        }

        void offer(N node) {
            hold(entry(node));
        }

        private void hold(Entry<N> entry) {
            if (open.size() == capacity) {
                Entry<N> worst = open.last();
                if (entry.compareTo(worst) > 0) {
                    bestDropped = Math.max(bestDropped, entry.metric());
                    return;
                }
                bestDropped = Math.max(bestDropped, worst.metric());
                open.pollLast();
            }
            open.add(entry);
        }

        SearchResult<N> until(int depth) {
            while (!open.isEmpty()) {
                List<Entry<N>> due = due(depth);
                if (due.isEmpty()) {
                    return result(open.first().node(), SearchResult.Stop.REACHED);
                }
                if (expansions + due.size() > budget) {
                    return result(greedy(depth), SearchResult.Stop.BUDGET);
                }
                due.forEach(open::remove);
                expansions += due.size();
                for (Entry<N> entry : due) {
                    tree.children(entry.node()).forEach(this::offer);
                }
            }
            return result(null, SearchResult.Stop.EXHAUSTED);
        }

        private List<Entry<N>> due(int depth) {
            if (bestFirst) {
                return tree.depth(open.first().node()) < depth ? List.of(open.first()) : List.of();
            }
            int level = open.stream()
                    .mapToInt(entry -> tree.depth(entry.node()))
                    .min()
                    .orElseThrow();
            return level < depth
                    ? open.stream()
                            .filter(entry -> tree.depth(entry.node()) == level)
                            .toList()
                    : List.of();
        }

        private @Nullable N greedy(int depth) {
            Entry<N> lead = Collections.max(open, Comparator.comparingInt(entry -> tree.depth(entry.node())));
            open.remove(lead);
            if (!bestFirst) {
                open.clear();
            }
            while (tree.depth(lead.node()) < depth) {
                List<Entry<N>> children = tree.children(lead.node()).stream()
                        .map(this::entry)
                        .sorted()
                        .toList();
                expansions++;
                if (children.isEmpty()) {
                    return null;
                }
                lead = children.get(0);
                children.subList(1, children.size()).forEach(this::hold);
            }
            // The result must stay among the open nodes, however it ranks.
            if (open.size() == capacity) {
                bestDropped = Math.max(
                        bestDropped, Objects.requireNonNull(open.pollLast()).metric());
            }
            open.add(lead);
            return lead.node();
        }

        private SearchResult<N> result(@Nullable N best, SearchResult.Stop stop) {
            return new SearchResult<>(
                    Optional.ofNullable(best), open.stream().map(Entry::node).toList(), stop, expansions, bestDropped);
        }
    }
}
