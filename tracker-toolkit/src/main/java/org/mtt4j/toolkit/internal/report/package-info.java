/** One self-contained page that shows a run. Not part of the API. */
@NullMarked
package org.mtt4j.toolkit.internal.report;

import org.jspecify.annotations.NullMarked;
