/**
 * Motion models, immutable and thread-safe. Every state is position, then velocity, then whatever else the model needs.
 */
@NullMarked
package org.mtt4j.core.motion;

import org.jspecify.annotations.NullMarked;
