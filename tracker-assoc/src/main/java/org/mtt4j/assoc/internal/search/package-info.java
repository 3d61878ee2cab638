/** The search for the likeliest links, over a whole scene or a live window, and the odds of its alternatives. */
@NullMarked
package org.mtt4j.assoc.internal.search;

import org.jspecify.annotations.NullMarked;
