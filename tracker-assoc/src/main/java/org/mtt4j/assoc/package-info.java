/** Data association: numbers in, numbers out. Associators are immutable and thread-safe. */
@NullMarked
package org.mtt4j.assoc;

import org.jspecify.annotations.NullMarked;
