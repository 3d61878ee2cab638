/** A multipath radio channel and the Kalman filter that learns it, for the two receivers beside this package. */
@NullMarked
package org.mtt4j.examples.channel;

import org.jspecify.annotations.NullMarked;
