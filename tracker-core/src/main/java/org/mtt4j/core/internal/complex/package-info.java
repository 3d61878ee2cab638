/** Complex linear algebra on split real and imaginary arrays. Not part of the API. */
@NullMarked
package org.mtt4j.core.internal.complex;

import org.jspecify.annotations.NullMarked;
