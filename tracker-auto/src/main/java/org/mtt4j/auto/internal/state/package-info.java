/**
 * What each live method shares with the track manager, and saves: scans, ids, events and histories. It may use {@code
 * model}. Not part of the API.
 */
@NullMarked
package org.mtt4j.auto.internal.state;

import org.jspecify.annotations.NullMarked;
