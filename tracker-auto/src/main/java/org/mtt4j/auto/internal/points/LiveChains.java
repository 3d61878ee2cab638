package org.mtt4j.auto.internal.points;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Cover;
import org.mtt4j.assoc.internal.batch.Division;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.search.Window;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.state.Histories;
import org.mtt4j.auto.internal.state.IdMatcher;
import org.mtt4j.auto.internal.state.LiveState;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Attributes;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.DetectionKey;
import org.mtt4j.core.internal.tracking.TrackRows;

/**
 * The id and the summary of each chain in a {@link Window}. An id is issued at one detection, and passes along the
 * links. So a track that a revision has mended has its own id again.
 */
final class LiveChains {
    /** Chosen: the detections over which a summary fades. */
    private static final double MEMORY = 50;

    /** Chosen: the most detections for which a track waits to show that it is no duplicate, or whose return it is. */
    private static final int COMPARED = 5;

    private final LiveState state;

    private static final class Entry {
        /** The id that was first given at this detection, and the id of its track; 0 for none. */
        long issued;

        long id;

        /**
         * Whether its target is new, as the daughter of the one that it is linked to. Only a state of version 2 has
         * such links.
         */
        boolean daughter;

        /** The time from which its id belongs to a later chain, that of its target's return. */
        double leftAt = Double.POSITIVE_INFINITY;

        /** The summary of its track up to here, and the predecessor's summary that it was computed from. */
        @Nullable
        TrackSummary summary;

        @Nullable
        TrackSummary basis;
    }

    LiveChains(LiveState state) {
        this.state = state;
    }

    private Entry entry(Node node) {
        if (node.label == null) {
            node.label = new Entry();
        }
        return (Entry) node.label;
    }

    /** The id of a node's track; 0 if it has none yet. */
    long idOf(Node node) {
        return entry(node).id;
    }

    /** That of its track up to a node. A state of version 2 has none, so there it begins with the oldest node. */
    TrackSummary summary(Node node) {
        Entry own = entry(node);
        own.summary =
                own.summary == null ? TrackSummary.start(node, node.forward().hits, Cover.Duplicate.NO) : own.summary;
        return own.summary;
    }

    /**
     * Tells whether a node is a second box or a second echo of another track's object. Two targets side by side look
     * like echoes too, so a track that has an id is never taken for one. The queries are the nodes without an id that
     * will be asked about.
     */
    Function<Node, Cover.Duplicate> duplicates(Window window, int queries) {
        Predicate<Node> echo = queries > 0 && state.restored.areResolved()
                ? SecondEchoes.liveTest(window, queries, this::isSenior)
                : node -> false;
        return node -> {
            Node twin = node.overlap.twin();
            if (idOf(node) == 0 && echo.test(node)) {
                return Cover.Duplicate.YES;
            }
            return twin == null ? Cover.Duplicate.NO : Cover.duplicate(node, withGaps(node), withGaps(twin));
        };
    }

    /** The detections of a node's track, and one for each gap between them. */
    private double withGaps(Node node) {
        TrackSummary before = node.before == null ? null : entry(node.before).summary;
        return node.ordinal() * (before == null ? 1 : 1 + before.gaps() / before.hits());
    }

    /** Whether a track without an id is, or may yet prove to be, a second box or a second echo of another's object. */
    boolean mayBeDuplicate(Window window, Node node) {
        TrackSummary track = summary(node.end());
        Cover.Duplicate sign = duplicates(window, 1).apply(node);
        boolean second = node.overlap.weaker() || isSenior(node.overlap.twin(), node);
        return sign == Cover.Duplicate.YES
                || sign == Cover.Duplicate.UNSTEADY
                || (second && (track.length() < COMPARED || track.duplicates() >= TrackRules.MOSTLY * track.length()));
    }

    /** Whether the other track has an id, and had it before this node's. */
    private boolean isSenior(@Nullable Node other, Node node) {
        return other != null && idOf(other) != 0 && (idOf(node) == 0 || idOf(other) < idOf(node));
    }

    /** Whether the node's id now belongs to a later chain. */
    boolean hasLeft(Node node) {
        return entry(node).leftAt < Double.POSITIVE_INFINITY;
    }

    /**
     * The id of the mother of the track that has this id at a node, if it has one. Rows that were given out stand: a
     * track keeps its parent, and a mother has no third daughter.
     */
    Optional<Long> parentOf(Node node, long id) {
        Division origin = node.start().origin;
        return lastRow(id)
                .flatMap(last -> last.get(Attribute.PARENT))
                .or(() -> Optional.ofNullable(origin)
                        .map(division -> idOf(division.mother()))
                        .filter(mother -> mother != 0
                                && mother != id
                                && state.tracks.known.values().stream()
                                                .filter(last -> last.get(Attribute.PARENT)
                                                        .equals(Optional.of(mother)))
                                                .count()
                                        < 2));
    }

    /** The row with its parent. Her id ends at the division, even if a revision undoes that. */
    Track withParent(Window window, Node node, Track row) {
        Optional<Long> parent = parentOf(node, row.id());
        if (parent.isPresent()
                && lastRow(row.id()).flatMap(last -> last.get(Attribute.PARENT)).isEmpty()) {
            leave(window, parent.get(), node.start().time());
        }
        return parent.map(mother -> TrackRows.with(row, Attribute.PARENT, mother))
                .orElse(row);
    }

    /** Passes ids and summaries along the links of these layers. Of two ids on one chain, the earlier stays. */
    @SuppressWarnings("ReferenceEquality") // A summary that has not been made anew is the same object.
    void passOn(Window window, List<ScanNodes> layers) {
        List<Node> nodes = new ArrayList<>();
        layers.forEach(layer -> nodes.addAll(layer.nodes));
        int unnamed = 0;
        for (Node node : nodes) {
            Entry own = entry(node);
            long inherited = node.before == null || own.daughter || node.time() >= entry(node.before).leftAt
                    ? 0
                    : idOf(node.before);
            own.leftAt = node.before == null || inherited == 0 ? own.leftAt : entry(node.before).leftAt;
            own.issued = inherited == 0 ? own.issued : 0;
            own.id = inherited == 0 ? own.issued : inherited;
            unnamed += own.id == 0 ? 1 : 0;
        }
        Function<Node, Cover.Duplicate> duplicates = duplicates(window, unnamed);
        for (Node node : nodes) {
            Entry own = entry(node);
            TrackSummary basis = node.before == null ? null : summary(node.before);
            if (own.summary == null || basis != own.basis) {
                Cover.Duplicate duplicate = duplicates.apply(node);
                own.basis = basis;
                own.summary = basis == null || node.before == null
                        ? TrackSummary.start(node, 1, duplicate)
                        : basis.with(
                                node.before,
                                node,
                                duplicate,
                                1 - 1 / MEMORY,
                                window.scores().model());
            }
        }
    }

    /** What comes of comparing a new track's appearance with those of the hidden ones. */
    enum Outcome {
        NEW_TARGET,
        RETURNED,
        /** It is like another's, and more detections are needed to tell. */
        UNDECIDED
    }

    /** Gives a track without an id that of a hidden one with the same name or appearance, if there is one. */
    Outcome reidentify(Window window, Node node, Reidentification gallery) {
        Node end = node.end();
        if (idOf(end) != 0 || node.start().origin != null) {
            return Outcome.NEW_TARGET;
        }
        Attributes look = end.forward().estimate().attributes();
        if (!Reidentification.knows(look)) {
            return Outcome.NEW_TARGET;
        }
        double start = node.start().time();
        Set<Long> present = seenSince(window, start);
        Reidentification.Match match =
                gallery.match(look, start, state.tracks.known.values(), last -> !present.contains(last.id()));
        if (match.id() != 0) {
            giveBack(window, node, match.id());
            return Outcome.RETURNED;
        }
        return match.plausible() && end.ordinal() < COMPARED ? Outcome.UNDECIDED : Outcome.NEW_TARGET;
    }

    private Set<Long> seenSince(Window window, double time) {
        return window.nodes().stream()
                .filter(one -> one.lastLayer.time >= time && !hasLeft(one))
                .map(this::idOf)
                .collect(Collectors.toSet());
    }

    private void giveBack(Window window, Node node, long id) {
        leave(window, id, node.start().time());
        entry(node).issued = id;
        node.onward().forEach(one -> entry(one).id = id);
    }

    /**
     * Whether a track without an id may be shown. Once a known number of targets all have ids, it must be the return of
     * one that has not been seen since it began, and gets the id of the likeliest.
     */
    boolean fitsCount(Window window, Node node, SceneParameters model) {
        if (!model.has(Key.COUNT) || (double) state.tracks.ids < model.get(Key.COUNT) || idOf(node.end()) != 0) {
            return true;
        }
        Node first = node.start();
        Set<Long> present = seenSince(window, first.time());
        SceneModel scene = window.scores().model();
        KnownCount count = new KnownCount(model, scene);
        Optional<Track> likeliest = state.tracks.known.values().stream()
                .filter(last -> !present.contains(last.id()))
                .max(Comparator.comparingDouble(last -> count.logDensity(
                                last, first.time(), node.forward().estimate())
                        + KnownCount.ofLabels(
                                last.state().attributes(),
                                node.forward().estimate().attributes())
                        + scene.features()
                                .ofLink(scene.features().values(last.state().attributes()), node.features, 1)));
        likeliest.ifPresent(last -> giveBack(window, node, last.id()));
        return likeliest.isPresent();
    }

    /** Takes an id from its chain, which may go on, and does not pass it to a detection of this time or later. */
    void leave(Window window, long id, double time) {
        window.nodes().stream()
                .filter(one -> idOf(one) == id)
                .forEach(one -> entry(one).leftAt = Math.min(time, entry(one).leftAt));
    }

    /**
     * The id of a node's track. A node without one takes that of its later detections, or of a seed near this estimate,
     * or else a new one.
     */
    long idOrNew(Node node, double time, Gaussian estimate) {
        Entry own = entry(node);
        if (own.id == 0) {
            List<Entry> track = new ArrayList<>(List.of(own));
            for (Node later = node.after; later != null && !entry(later).daughter; later = later.after) {
                track.add(entry(later));
            }
            Entry holder = track.stream().filter(one -> one.id != 0).findFirst().orElse(own);
            holder.issued = 0;
            own.issued = holder.id == 0 ? state.seeds.claim(time, estimate).orElseGet(state.tracks::newId) : holder.id;
            track.forEach(one -> one.id = own.issued);
            // A revision may take a single bearing away, but seldom the one that the initiator has started from.
            for (Node later = node;
                    !later.layer.locates && later.before != null && idOf(later.before) == 0;
                    later = later.before) {
                entry(later).issued = 0;
                entry(later.before).issued = own.id;
                entry(later.before).id = own.id;
            }
        }
        return own.id;
    }

    /** Adds hits of a node to its track's history. One from before the id was issued gets the id of a later one. */
    void record(Node node, Stream<Hit> hits, Histories histories) {
        if (node.lastLayer.time <= histories.closedUntil) {
            return;
        }
        Node holder = node;
        while (idOf(holder) == 0 && holder.after != null) {
            holder = holder.after;
        }
        long id = idOf(holder);
        if (id != 0) {
            hits.forEach(hit -> histories.add(id, hit));
        }
    }

    /**
     * The id of each detection in the window that has one, by its time and itself. Only the layers before this index
     * count, since the caller has not yet seen the later ones.
     */
    Map<DetectionKey, Long> byDetection(Window window, int reported) {
        Map<DetectionKey, Long> ids = new HashMap<>();
        window.nodes().stream()
                .filter(node -> idOf(node) != 0 && node.layer.index < reported && !hasLeft(node))
                .forEach(node ->
                        node.hits().forEach(hit -> ids.put(new DetectionKey(hit.time(), hit.detection()), idOf(node))));
        return ids;
    }

    /** In a new window, gives each old id to the chain that has the latest detection with it. */
    void carryOver(Map<DetectionKey, Long> ids, Window window) {
        IdMatcher<Long, Node> matcher = new IdMatcher<>((id, first) -> entry(first).issued = id);
        // One bearing says little of whose a track is, so there the most shared detections decide.
        Map<Map.Entry<Long, Node>, Integer> shared = new LinkedHashMap<>();
        for (Node node : window.nodes()) {
            Long id = node.layer.locates || node.before == null
                    ? null
                    : ids.get(new DetectionKey(node.time(), node.detection));
            if (id != null) {
                shared.merge(Map.entry(id, node.start()), 1, Integer::sum);
            }
        }
        shared.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .forEach(pair ->
                        matcher.offer(pair.getKey().getKey(), pair.getKey().getValue()));
        for (int index = window.layers().size() - 1; index >= 0; index--) {
            for (Node node :
                    window.layers().get(index).locates ? window.layers().get(index).nodes : List.<Node>of()) {
                node.hits()
                        .forEach(hit ->
                                matcher.offer(ids.get(new DetectionKey(hit.time(), hit.detection())), node.start()));
            }
        }
        passOn(window, window.layers());
    }

    void write(Node node, StateWriter out) {
        out.whole(entry(node).issued)
                .whole(idOf(node))
                .flag(entry(node).daughter)
                .number(entry(node).leftAt);
        out.list(Stream.ofNullable(entry(node).summary).toList(), summary -> summary.write(out));
    }

    void read(Node node, StateReader in) {
        Entry own = entry(node);
        own.issued = in.whole();
        own.id = in.whole();
        own.daughter = in.flag();
        if (in.version() > 2) {
            own.leftAt = in.number();
            in.list(() -> TrackSummary.read(in)).forEach(summary -> own.summary = summary);
        }
    }

    /** After all nodes are read. */
    void restored(Window window) {
        window.nodes().stream()
                .filter(node -> node.before != null)
                .forEach(node -> entry(node).basis = entry(Objects.requireNonNull(node.before)).summary);
    }

    /** The ids that the window still has. */
    Set<Long> ids(Window window) {
        Set<Long> ids = new HashSet<>();
        for (Node node : window.nodes()) {
            if (idOf(node) != 0 && (node.after == null || idOf(node.after) != idOf(node))) {
                ids.add(idOf(node));
            }
        }
        return ids;
    }

    /** The row that was last given out with this id. */
    Optional<Track> lastRow(long id) {
        return Optional.ofNullable(state.tracks.known.get(id));
    }
}
