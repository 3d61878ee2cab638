/** Finds the settings that the user leaves out. */
@NullMarked
package org.mtt4j.toolkit.tuning;

import org.jspecify.annotations.NullMarked;
