/** Ready trackers, wired from settings. Static calls are thread-safe; the trackers are not. */
@NullMarked
package org.mtt4j.toolkit.presets;

import org.jspecify.annotations.NullMarked;
