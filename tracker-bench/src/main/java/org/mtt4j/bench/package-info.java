/** Benchmarks that time the public API beside a baseline in the same run. */
@NullMarked
package org.mtt4j.bench;

import org.jspecify.annotations.NullMarked;
