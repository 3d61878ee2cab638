/** Counting a fixed number of targets in a batch of scans by their description length. */
@NullMarked
package org.mtt4j.assoc.trellis;

import org.jspecify.annotations.NullMarked;
