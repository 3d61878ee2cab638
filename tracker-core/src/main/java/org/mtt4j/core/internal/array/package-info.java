/** Conversions between array values and the complex kernels. Not part of the API. */
@NullMarked
package org.mtt4j.core.internal.array;

import org.jspecify.annotations.NullMarked;
