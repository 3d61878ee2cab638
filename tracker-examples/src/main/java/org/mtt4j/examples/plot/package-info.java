/** Small SVG plots for the examples. */
@NullMarked
package org.mtt4j.examples.plot;

import org.jspecify.annotations.NullMarked;
