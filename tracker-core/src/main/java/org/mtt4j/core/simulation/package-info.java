/** Seeded scenes with known truth. A scenario is a builder, and not thread-safe. */
@NullMarked
package org.mtt4j.core.simulation;

import org.jspecify.annotations.NullMarked;
