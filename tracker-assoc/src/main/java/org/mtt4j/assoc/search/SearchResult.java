package org.mtt4j.assoc.search;

import java.util.List;
import java.util.Optional;

/**
 * Where a search ended.
 *
 * @param best the best node found at the wanted depth, if any
 * @param open all nodes still held, best first: the start of a deeper search
 * @param stop why it ended
 * @param expansions the nodes whose children were made
 * @param bestDropped the largest metric that the capacity forced out; negative infinity if none was
 * @param <N> the nodes
 */
public record SearchResult<N>(Optional<N> best, List<N> open, Stop stop, long expansions, double bestDropped) {
    /** The reasons to end. */
    public enum Stop {
        /** The best node held is at the wanted depth. */
        REACHED,
        /** The budget ran out, and the best of the deepest nodes was extended greedily. */
        BUDGET,
        /** No node is left. */
        EXHAUSTED
    }

    /** Copies the list. */
    public SearchResult {
        open = List.copyOf(open);
    }
}
