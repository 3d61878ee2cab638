/** Short programs that run from an IDE with no argument. */
@NullMarked
package org.mtt4j.examples;

import org.jspecify.annotations.NullMarked;
