package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.LongSupplier;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.Window;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * The ids of the chains in a {@link Window}. An id is issued at one detection, and passes along the links. So a track
 * that a revision has mended has its own id again.
 */
final class ChainIds {
    private final Map<Node, Entry> entries = new WeakHashMap<>();

    private static final class Entry {
        /** The id that was first given at this detection, and the id of its track; 0 for none. */
        long issued;

        long id;

        /** Whether its target is new, as the daughter of the one that it is linked to. */
        boolean daughter;
    }

    private Entry entry(Node node) {
        return entries.computeIfAbsent(node, unused -> new Entry());
    }

    /** The id of a node's track; 0 if it has none yet. */
    long of(Node node) {
        return entry(node).id;
    }

    void setDaughter(Node node, boolean daughter) {
        entry(node).daughter = daughter;
    }

    /** Issues an id at the first detection of a chain. It takes effect with {@link #passOn}. */
    void issue(Node first, long id) {
        entry(first).issued = id;
    }

    /** Passes the ids along the links of these layers. Of two ids on one chain, the earlier stays. */
    void passOn(List<ScanNodes> layers) {
        for (ScanNodes layer : layers) {
            for (Node node : layer.nodes) {
                Entry own = entry(node);
                long inherited = node.before == null || own.daughter ? 0 : of(node.before);
                own.issued = inherited == 0 ? own.issued : 0;
                own.id = inherited == 0 ? own.issued : inherited;
            }
        }
    }

    /** The id of a node's track. A node without one takes that of its later detections, or else a new one. */
    long require(Node node, LongSupplier newId) {
        Entry own = entry(node);
        if (own.id == 0) {
            List<Entry> track = new ArrayList<>(List.of(own));
            for (Node later = node.after; later != null && !entry(later).daughter; later = later.after) {
                track.add(entry(later));
            }
            Entry holder = track.stream().filter(one -> one.id != 0).findFirst().orElse(own);
            holder.issued = 0;
            own.issued = holder.id == 0 ? newId.getAsLong() : holder.id;
            track.forEach(one -> one.id = own.issued);
        }
        return own.id;
    }

    void write(Node node, StateWriter out) {
        out.whole(entry(node).issued).whole(of(node)).flag(entry(node).daughter);
    }

    void read(Node node, StateReader in) {
        Entry own = entry(node);
        own.issued = in.whole();
        own.id = in.whole();
        own.daughter = in.flag();
    }
}
