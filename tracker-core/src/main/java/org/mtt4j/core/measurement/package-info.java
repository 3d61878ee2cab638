/** Measurement models, immutable and thread-safe. A bearing is in radians and runs from +y toward +x. */
@NullMarked
package org.mtt4j.core.measurement;

import org.jspecify.annotations.NullMarked;
