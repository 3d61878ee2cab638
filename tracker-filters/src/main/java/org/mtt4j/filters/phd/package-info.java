/** Probability hypothesis density trackers, which need no association. Builders and trackers are not thread-safe. */
@NullMarked
package org.mtt4j.filters.phd;

import org.jspecify.annotations.NullMarked;
