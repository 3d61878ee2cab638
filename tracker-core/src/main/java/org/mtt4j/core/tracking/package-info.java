/** The settings that the builders of all trackers share. Builders are not thread-safe. */
@NullMarked
package org.mtt4j.core.tracking;

import org.jspecify.annotations.NullMarked;
