package org.mtt4j.assoc.trackers;

import org.mtt4j.core.internal.tracking.Trail;

/** The lasting place of one track while its values are replaced. */
final class Slot<S> {
    final long serial;
    Target<S> target;

    /** Its hits up to the last scan in which it was reported. */
    Trail proven = Trail.EMPTY;

    boolean ended;

    Slot(long serial, Target<S> target) {
        this.serial = serial;
        this.target = target;
    }
}
