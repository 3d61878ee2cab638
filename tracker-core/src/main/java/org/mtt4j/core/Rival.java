package org.mtt4j.core;

/** An earlier detection that may be the one before a track's, in place of the one that the tracker has chosen. On a track's first row, it is a join that was not made.
 *
 * @param time of that detection, in seconds
 * @param detection its {@link Detection#id()}
 * @param probability that the two follow one another on one target
 */
public record Rival(double time, long detection, double probability) {}
