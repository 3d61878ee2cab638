/**
 * Tracks targets from bearings alone. It may use {@code model}, {@code smoothing}, {@code registration} and {@code
 * state}. Not part of the API.
 */
@NullMarked
package org.mtt4j.auto.internal.bearings;

import org.jspecify.annotations.NullMarked;
