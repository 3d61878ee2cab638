package org.mtt4j.doa.wideband;

import org.mtt4j.core.array.Direction;

/**
 * A source's direction, and where in the spectrum it sends.
 *
 * @param direction of the source
 * @param frequency in Hz, with any carrier: that of its tone if one stands out, and otherwise the mean of its power
 */
public record Emitter(Direction direction, double frequency) {}
