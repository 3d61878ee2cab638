package org.mtt4j.toolkit.io;

/**
 * A stretch of a recording without a gap, at one frequency.
 *
 * @param first its first frame, among those in the file
 * @param time of that frame, in sample periods from the first of the file
 * @param seconds more to add to that time
 * @param carrier in Hz; 0 if not given
 * @param headerBytes that lie before it and are no samples
 * @param phase in radians, by which the receiver has turned the samples
 */
record Capture(long first, long time, double seconds, double carrier, long headerBytes, double phase) {}
