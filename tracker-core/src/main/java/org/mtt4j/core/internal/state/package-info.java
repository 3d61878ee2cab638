/** The bytes of a saved tracker. Not part of the API. */
@NullMarked
package org.mtt4j.core.internal.state;

import org.jspecify.annotations.NullMarked;
