/** Turns filtered states into smoothed ones. It uses no other package of this module. Not part of the API. */
@NullMarked
package org.mtt4j.auto.internal.smoothing;

import org.jspecify.annotations.NullMarked;
