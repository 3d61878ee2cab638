/** Trackers of extended sources that work on raw snapshots, with no detection step. They are not thread-safe. */
@NullMarked
package org.mtt4j.filters.array;

import org.jspecify.annotations.NullMarked;
