package org.mtt4j.assoc.internal.pmbm;

/**
 * What keeps a mixture small.
 *
 * @param capacity the most global hypotheses of a cluster
 * @param least the probability of a Bernoulli's target, or the weight of a hypothesis against the best, that is dropped
 * @param depth the scans after which Bernoullis are no longer told apart by their detections
 */
public record Pruning(int capacity, double least, int depth) {}
