/** Sensors and tracks on the earth, which is the ellipsoid WGS 84. */
@NullMarked
package org.mtt4j.core.geo;

import org.jspecify.annotations.NullMarked;
