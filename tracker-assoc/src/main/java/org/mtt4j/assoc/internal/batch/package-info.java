/** Dividing detections into whole tracks and clutter. Not part of the API. */
@NullMarked
package org.mtt4j.assoc.internal.batch;

import org.jspecify.annotations.NullMarked;
