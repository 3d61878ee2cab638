/** The Poisson multi-Bernoulli mixture filter. */
@NullMarked
package org.mtt4j.assoc.internal.pmbm;

import org.jspecify.annotations.NullMarked;
