package org.mtt4j.doa;

import java.util.OptionalDouble;
import org.mtt4j.core.array.Direction;

/**
 * A direction, with how well one plane wave from there explains a block.
 *
 * @param direction of the source
 * @param coherence the share of the power in the band that the beam holds, scaled so that noise has 0 and a lone plane
 *     wave 1
 * @param speed at which the wave crosses a level array, in m/s; empty for a line, an array with height, a wave from
 *     overhead, or any but the loudest source
 */
public record Arrival(Direction direction, double coherence, OptionalDouble speed) {}
