/** Directions of signals whose band is too wide for one steering vector. */
@NullMarked
package org.mtt4j.doa.wideband;

import org.jspecify.annotations.NullMarked;
