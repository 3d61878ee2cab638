package org.mtt4j.assoc.trackers;

import org.mtt4j.core.Associator;

/**
 * What tells the GNN tracker from the JPDA tracker.
 *
 * @param associator solves a whole scan's table
 * @param logic confirms and ends tracks
 * @param decides whether the associator's choice is taken as true (GNN), or weighed with each track's existence (JIPDA)
 * @param hiding how targets go out of sight
 */
record Rules(Associator associator, TrackLogic logic, boolean decides, Hiding hiding) {}
