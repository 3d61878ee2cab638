package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The candidate links of one reassignment, each of which is filtered only once. */
final class Links {
    /** A track's last detection, a detection that could follow it, and the track that is filtered through both. */
    record Link(Node last, Node head, FilteredTrack extended) {}

    private final IdentityHashMap<Node, List<Link>> byHead = new IdentityHashMap<>(4);

    /** Those that lead to this detection and are filtered already. */
    List<Link> to(Node head) {
        return byHead.getOrDefault(head, List.of());
    }

    @Nullable
    Link known(Node last, Node head) {
        for (Link link : to(head)) {
            if (link.last.equals(last)) {
                return link;
            }
        }
        return null;
    }

    Link of(Node last, Node head) {
        Link link = known(last, head);
        if (link == null) {
            link = new Link(last, head, last.forward().extend(head));
            byHead.computeIfAbsent(head, unused -> new ArrayList<>(2)).add(link);
        }
        return link;
    }
}
