/** Numbers as text, and back. */
@NullMarked
package org.mtt4j.toolkit.internal.numerals;

import org.jspecify.annotations.NullMarked;
