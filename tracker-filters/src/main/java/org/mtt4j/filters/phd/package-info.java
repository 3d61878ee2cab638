/** Probability hypothesis density trackers, which need no association. */
@NullMarked
package org.mtt4j.filters.phd;

import org.jspecify.annotations.NullMarked;
