/**
 * Tracks targets that give many detections in a scan. It may use {@code model}, {@code smoothing} and {@code state}.
 * Not part of the API.
 */
@NullMarked
package org.mtt4j.auto.internal.extended;

import org.jspecify.annotations.NullMarked;
