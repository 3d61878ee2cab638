/** Finds the settings that the user leaves out. Its calls are thread-safe. */
@NullMarked
package org.mtt4j.toolkit.tuning;

import org.jspecify.annotations.NullMarked;
