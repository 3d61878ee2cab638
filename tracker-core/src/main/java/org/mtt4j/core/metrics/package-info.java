/** Scores of tracks against the truth. Static calls are thread-safe, and their results immutable. */
@NullMarked
package org.mtt4j.core.metrics;

import org.jspecify.annotations.NullMarked;
