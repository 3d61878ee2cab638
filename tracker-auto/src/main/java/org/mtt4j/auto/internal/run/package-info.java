/**
 * Runs a tracker scan by scan: the track manager, and a tuned named tracker. It may use every other internal package.
 * Not part of the API.
 */
@NullMarked
package org.mtt4j.auto.internal.run;

import org.jspecify.annotations.NullMarked;
