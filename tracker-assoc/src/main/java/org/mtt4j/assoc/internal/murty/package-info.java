/** Ranked assignments. Not part of the API. */
@NullMarked
package org.mtt4j.assoc.internal.murty;

import org.jspecify.annotations.NullMarked;
