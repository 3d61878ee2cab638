/**
 * Single-target filters. Each is immutable and thread-safe, and works inside every tracker. A class that is fed step by
 * step says that it is not.
 */
@NullMarked
package org.mtt4j.filters;

import org.jspecify.annotations.NullMarked;
