/** Ranges from the bearings of one sensor that moves. Its targets are tracked by their directions, as any others. */
@NullMarked
package org.mtt4j.auto.internal.observer;

import org.jspecify.annotations.NullMarked;
