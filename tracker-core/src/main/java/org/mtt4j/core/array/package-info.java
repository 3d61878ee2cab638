/** Sensor arrays, their samples, and the interfaces of what turns samples into directions and tracks. */
@NullMarked
package org.mtt4j.core.array;

import org.jspecify.annotations.NullMarked;
