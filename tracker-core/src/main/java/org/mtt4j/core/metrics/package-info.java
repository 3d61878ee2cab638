/** Scores of tracks against the truth. */
@NullMarked
package org.mtt4j.core.metrics;

import org.jspecify.annotations.NullMarked;
