/** Scanning kernels that the narrowband and wideband methods share. Not part of the API. */
@NullMarked
package org.mtt4j.doa.internal;

import org.jspecify.annotations.NullMarked;
