package org.mtt4j.assoc.trackers;

/**
 * What a track's past says about whether it is a target.
 *
 * @param existence the probability that it is one, and in sight
 * @param hidden that it is one, and hidden
 * @param floor the sum of both below which it is forgotten
 * @param confirmed whether it is reported
 * @param scans the scans that looked at it since its birth
 * @param hits the detections that it took
 * @param misses the scans that looked at it since its last detection
 */
record Standing(double existence, double hidden, double floor, boolean confirmed, int scans, int hits, int misses) {}
