/** Direction finding and tracking for signals with a known cycle frequency, such as a symbol rate. */
@NullMarked
package org.mtt4j.doa.cyclic;

import org.jspecify.annotations.NullMarked;
