/** Ready trackers, wired from settings. */
@NullMarked
package org.mtt4j.toolkit.presets;

import org.jspecify.annotations.NullMarked;
