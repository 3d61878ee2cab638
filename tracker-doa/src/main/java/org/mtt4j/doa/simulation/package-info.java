/** Simulated samples of an array. */
@NullMarked
package org.mtt4j.doa.simulation;

import org.jspecify.annotations.NullMarked;
