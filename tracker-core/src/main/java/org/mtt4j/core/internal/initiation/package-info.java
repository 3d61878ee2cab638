/** Starting tracks from detections that fix a position only together. */
@NullMarked
package org.mtt4j.core.internal.initiation;

import org.jspecify.annotations.NullMarked;
