/** One self-contained page of plots. */
@NullMarked
package org.mtt4j.toolkit.report;

import org.jspecify.annotations.NullMarked;
