/** Seeded scenes with known truth. */
@NullMarked
package org.mtt4j.core.simulation;

import org.jspecify.annotations.NullMarked;
