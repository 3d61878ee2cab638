/**
 * Tracks targets that a sensor locates, and applies the track rules. It may use {@code fit} and all that that may, and
 * {@code smoothing}. Not part of the API.
 */
@NullMarked
package org.mtt4j.auto.internal.points;

import org.jspecify.annotations.NullMarked;
