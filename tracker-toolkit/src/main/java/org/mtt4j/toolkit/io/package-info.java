/** Reads and writes the files that the command line speaks. */
@NullMarked
package org.mtt4j.toolkit.io;

import org.jspecify.annotations.NullMarked;
