/** Gating, births and histories that the trackers share. Not part of the API. */
@NullMarked
package org.mtt4j.core.internal.tracking;

import org.jspecify.annotations.NullMarked;
