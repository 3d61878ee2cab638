/** The tracker that searches a tree per target. Not part of the API. */
@NullMarked
package org.mtt4j.assoc.internal.stack;

import org.jspecify.annotations.NullMarked;
