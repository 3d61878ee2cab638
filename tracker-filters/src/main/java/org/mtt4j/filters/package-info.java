/** Single-target filters. Each is immutable and works inside every tracker. */
@NullMarked
package org.mtt4j.filters;

import org.jspecify.annotations.NullMarked;
