/**
 * Trackers of detections: GNN, JPDA, multiple hypotheses, the PDL-DP trellis and tree search. Builders and trackers are
 * not thread-safe.
 */
@NullMarked
package org.mtt4j.assoc.trackers;

import org.jspecify.annotations.NullMarked;
