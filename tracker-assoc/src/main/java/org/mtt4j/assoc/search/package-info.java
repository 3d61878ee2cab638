/**
 * Best-first and breadth-first search of a tree of hypotheses, with bounds on time and memory. A search calls its tree
 * from the calling thread alone.
 */
@NullMarked
package org.mtt4j.assoc.search;

import org.jspecify.annotations.NullMarked;
