package org.mtt4j.assoc.internal.trellis;

/**
 * The settings of the varying-count trellis.
 *
 * @param birthPenalty in nats; NaN to take it from the sensor's densities
 * @param coasts the most misses in a row
 * @param beam how far below the best a node may score, in nats
 * @param nodes the most nodes in a group of linked tracks
 * @param lag the scans after which a choice is final
 * @param resolution how close two targets give one detection; 0 for never
 */
public record TrellisRules(double birthPenalty, int coasts, double beam, int nodes, int lag, double resolution) {}
