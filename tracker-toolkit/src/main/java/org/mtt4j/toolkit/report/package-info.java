/** One self-contained page of plots. Its calls are thread-safe. */
@NullMarked
package org.mtt4j.toolkit.report;

import org.jspecify.annotations.NullMarked;
