/** Direction finding. Estimators are immutable and thread-safe; angles are in radians. */
@NullMarked
package org.mtt4j.doa;

import org.jspecify.annotations.NullMarked;
