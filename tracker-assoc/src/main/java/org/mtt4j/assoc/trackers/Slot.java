package org.mtt4j.assoc.trackers;

/** The lasting place of one track while its values are replaced. */
final class Slot<S> {
    final long serial;
    Target<S> target;
    boolean ended;

    Slot(long serial, Target<S> target) {
        this.serial = serial;
        this.target = target;
    }
}
