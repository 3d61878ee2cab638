/** Whole runs from files to files: what each command does, as one call. */
@NullMarked
package org.mtt4j.toolkit.jobs;

import org.jspecify.annotations.NullMarked;
