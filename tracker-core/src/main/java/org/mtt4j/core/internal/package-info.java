/** Checks and numerical kernels that the modules share. Not part of the API. */
@NullMarked
package org.mtt4j.core.internal;

import org.jspecify.annotations.NullMarked;
