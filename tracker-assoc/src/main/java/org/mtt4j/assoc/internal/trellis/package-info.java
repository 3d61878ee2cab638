/** The trellis of the PDL-DP tracker. Not part of the API. */
@NullMarked
package org.mtt4j.assoc.internal.trellis;

import org.jspecify.annotations.NullMarked;
