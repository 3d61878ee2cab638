/**
 * The tracker that tunes itself, and its model. Values are immutable; builders and trackers are not thread-safe. These
 * types wrap the internal packages, none of which uses them.
 */
@NullMarked
package org.mtt4j.auto;

import org.jspecify.annotations.NullMarked;
