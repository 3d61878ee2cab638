/** Trackers that keep one hypothesis per target: GNN and JPDA. */
@NullMarked
package org.mtt4j.assoc.trackers;

import org.jspecify.annotations.NullMarked;
