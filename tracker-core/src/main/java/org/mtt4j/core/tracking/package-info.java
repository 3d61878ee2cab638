/** The settings that the builders of all trackers share, and a wrapper for scans that come late. Not thread-safe. */
@NullMarked
package org.mtt4j.core.tracking;

import org.jspecify.annotations.NullMarked;
