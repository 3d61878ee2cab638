/**
 * Finds the offsets and the reach of each of several sensors. It may use {@code model} and {@code smoothing}. Not part
 * of the API.
 */
@NullMarked
package org.mtt4j.auto.internal.registration;

import org.jspecify.annotations.NullMarked;
