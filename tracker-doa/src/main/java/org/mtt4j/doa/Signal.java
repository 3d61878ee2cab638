package org.mtt4j.doa;

/**
 * An arrival, and where in the spectrum it lies.
 *
 * @param arrival its direction and coherence
 * @param frequency in Hz, with any carrier: that of its channel or its tone, or else the mean of its beam's power
 */
public record Signal(Arrival arrival, double frequency) {}
