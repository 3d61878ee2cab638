/** The command line, which only parses and prints. */
@NullMarked
package org.mtt4j.toolkit.cli;

import org.jspecify.annotations.NullMarked;
