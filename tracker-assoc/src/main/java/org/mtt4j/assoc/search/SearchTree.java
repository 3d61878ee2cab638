package org.mtt4j.assoc.search;

import java.util.List;

/**
 * A tree that a {@link TreeSearch} explores.
 *
 * @param <N> its nodes, which a search never changes
 */
public interface SearchTree<N> {
    /** The nodes one level deeper. */
    List<N> children(N node);

    /**
     * Larger is better. The stack search compares nodes of different depths, so each step should be a log likelihood
     * ratio against knowing nothing of that step.
     */
    double metric(N node);

    /** The number of steps from the root to this node. */
    int depth(N node);
}
