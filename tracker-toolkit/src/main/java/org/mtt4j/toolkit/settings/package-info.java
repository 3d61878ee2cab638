/** The settings of the ready trackers, in the units of files: metres, seconds and degrees. */
@NullMarked
package org.mtt4j.toolkit.settings;

import org.jspecify.annotations.NullMarked;
