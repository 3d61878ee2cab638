/** Scores the untuned command on every shared set of data. */
@NullMarked
package org.mtt4j.bench.accuracy;

import org.jspecify.annotations.NullMarked;
