package org.mtt4j.assoc.internal.stack;

import org.mtt4j.assoc.search.TreeSearch;

/**
 * The settings of the search tracker.
 *
 * @param search the stack or the M-algorithm
 * @param cells whether nodes branch on cells of the state, and not on contacts
 * @param lag the scans that the search may go back
 * @param forgetting of the validation statistic
 * @param threshold that ends a track
 * @param hits the M of the initiation; 0 for none
 * @param window its N
 */
public record StackRules(
        TreeSearch search, boolean cells, int lag, double forgetting, double threshold, int hits, int window) {}
