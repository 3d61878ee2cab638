/** Best-first and breadth-first search of a tree of hypotheses, with bounds on time and memory. */
@NullMarked
package org.mtt4j.assoc.search;

import org.jspecify.annotations.NullMarked;
