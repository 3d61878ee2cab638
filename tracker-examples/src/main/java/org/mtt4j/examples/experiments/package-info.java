/** The papers' experiments. Run {@code examples.jar} with no argument to list them. */
@NullMarked
package org.mtt4j.examples.experiments;

import org.jspecify.annotations.NullMarked;
