/** Reads and writes the files that the command line speaks. Static calls are thread-safe; an open recording is not. */
@NullMarked
package org.mtt4j.toolkit.io;

import org.jspecify.annotations.NullMarked;
