/** One scene of a stream of rows. Not for users. */
@NullMarked
package org.mtt4j.toolkit.internal.stream;

import org.jspecify.annotations.NullMarked;
