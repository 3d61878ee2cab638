package org.mtt4j.core;

/** Decides which detection belongs to which track. Numbers in, numbers out: it knows no filter. */
@FunctionalInterface
public interface Associator {

    /** Solves one table. Trackers pass each cluster of tracks that share detections on its own. */
    Associations associate(LikelihoodTable table);
}
