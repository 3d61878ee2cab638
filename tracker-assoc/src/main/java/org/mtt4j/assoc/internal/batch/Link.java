package org.mtt4j.assoc.internal.batch;

/** A track's last detection, and a detection that could follow it. */
record Link(Node last, Node head) {
    /** The track that is filtered through both. */
    FilteredTrack extended() {
        return last.forward().extend(head);
    }

    boolean isPresent() {
        return last.equals(head.before);
    }
}
