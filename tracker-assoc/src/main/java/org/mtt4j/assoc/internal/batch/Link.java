package org.mtt4j.assoc.internal.batch;

import org.jspecify.annotations.Nullable;

/** A track's last detection before a cut, and a detection that could follow it. */
final class Link {
    final Node last;
    final Node head;
    final Prefix extended;

    /** Another way to the same head. */
    final @Nullable Link other;

    private Link(Node last, Node head) {
        this.last = last;
        this.head = head;
        extended = last.forward().extend(head);
        other = head.links;
    }

    static @Nullable Link known(Node last, Node head) {
        Link link = head.links;
        while (link != null && !link.last.equals(last)) {
            link = link.other;
        }
        return link;
    }

    /** Filters each pair once, until the head's links are cleared. */
    static Link of(Node last, Node head) {
        Link link = known(last, head);
        if (link == null) {
            link = new Link(last, head);
            head.links = link;
        }
        return link;
    }
}
