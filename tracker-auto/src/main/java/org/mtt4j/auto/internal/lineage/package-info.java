/** Fits the laws of divisions and of numeric features to linked detections. */
@NullMarked
package org.mtt4j.auto.internal.lineage;

import org.jspecify.annotations.NullMarked;
