package org.mtt4j.examples.blind;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A sequence of decided bits with what a decoder keeps for it.
 *
 * @param before the path one bit shorter; null at the root
 * @param depth the number of bits
 * @param register the latest bits, the newest lowest
 * @param metric larger is better
 * @param channel this path's own view of the channel
 * @param <C> that view's type
 */
record BitPath<C>(@Nullable BitPath<C> before, int depth, int register, double metric, C channel) {
    int[] bits(int count) {
        int[] bits = new int[depth];
        for (BitPath<C> path = this; path != null && path.depth > 0; path = path.before) {
            bits[path.depth - 1] = path.register & 1;
        }
        return Arrays.copyOf(bits, count);
    }
}
