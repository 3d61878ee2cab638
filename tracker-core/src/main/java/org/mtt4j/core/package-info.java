/**
 * The values and interfaces that every module speaks. Units are seconds, metres and radians.
 *
 * <p>Values are immutable. A model, filter, expectation or associator is called from several threads if a tracker has
 * them, so yours must be thread-safe, as ours are. A tracker is not: use it from one thread at a time.
 */
@NullMarked
package org.mtt4j.core;

import org.jspecify.annotations.NullMarked;
