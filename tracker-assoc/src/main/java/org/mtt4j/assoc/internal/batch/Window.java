package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mtt4j.assoc.internal.batch.Links.Link;

/**
 * The recent layers of an endless scene. Each new layer is linked at once, and its doubtful links are looked at again a
 * few times as later layers arrive. Memory follows the window and the open tracks. Not thread-safe.
 */
public final class Window {
    /** Chosen: a layer is revised when it is this many periods old. */
    private static final double[] REVISIONS = {0.99, 2.99, 7.99};

    /** A stale position may be repeated for ever; this many of its repeats are kept. */
    private static final int MOST_REPEATS = 256;

    final List<ScanNodes> layers = new ArrayList<>();

    /** For each revision, the index of the next layer that is due. */
    final int[] due = new int[REVISIONS.length];

    final Sweep sweep;
    final DetectionPriors priors;
    private TrackScore<?> scores;

    /** For a scene that begins at this time. */
    public Window(SceneModel model, Geometry geometry, double start) {
        scores = TrackScore.live(model);
        sweep = new Sweep(scores, geometry);
        priors = new DetectionPriors(scores, start);
    }

    public TrackScore<?> scores() {
        return scores;
    }

    /** Oldest first. */
    public List<ScanNodes> layers() {
        return layers;
    }

    /** The layers from one index up to, and without, another. */
    public List<ScanNodes> layers(int from, int to) {
        return layers.subList(from - layers.get(0).index, to - layers.get(0).index);
    }

    /** The last layer up to this time, or else the first. */
    public ScanNodes layerAt(double time) {
        int at = layers.size() - 1;
        while (at > 0 && layers.get(at).time > time) {
            at--;
        }
        return layers.get(at);
    }

    public ScanNodes horizon() {
        return layers.get(layers.size() - 1);
    }

    /** The last detection of each track that may still be continued. */
    public List<Node> open() {
        return sweep.open;
    }

    /** Every detection that still has its filtered track. */
    public Stream<Node> nodes() {
        int first = layers.isEmpty() ? 0 : layers.get(0).index;
        Stream<Node> older = Stream.concat(
                sweep.open.stream(),
                layers.stream().flatMap(layer -> layer.nodes.stream()).flatMap(node -> Stream.ofNullable(node.before)));
        return Stream.concat(
                older.filter(node -> node.layer.index < first).distinct(),
                layers.stream().flatMap(layer -> layer.nodes.stream()));
    }

    /** Goes on under another model, whose filter has states of the same layout. */
    public void use(SceneModel model) {
        scores = TrackScore.live(model);
        sweep.scores = scores;
        priors.use(scores);
        Stream.concat(nodes(), rivals())
                .filter(node -> node.forward != null)
                .distinct()
                .forEach(node -> {
                    node.forward = scores.adopt(node.forward());
                    priors.renewNoise(node);
                });
    }

    public void append(ScanNodes layer) {
        priors.weigh(layer);
        if (layers.isEmpty()) {
            Arrays.fill(due, layer.index);
        }
        layers.add(layer);
        sweep.append(layer);
        layer.rivals = layer.reports ? doubtful(layer.rivals) : List.of();
    }

    /** The rivals that a revision may yet prefer: all but the present links of sound tracks. */
    private static List<ScanNodes.Rival> doubtful(List<ScanNodes.Rival> rivals) {
        return rivals.stream()
                .filter(rival -> !rival.head().equals(rival.last().after)
                        || rival.last().forward().score < 0
                        || rival.head().step < Math.max(0, rival.head().prior.birth()))
                .toList();
    }

    /** Revises the layers that are due. Returns whether a link changed. */
    public boolean revise() {
        boolean changed = false;
        int first = layers.get(0).index;
        // A track that took a report just before its own arrived gives it back at once, or its neighbours follow suit.
        for (Node last : List.copyOf(sweep.followed)) {
            if (last.after != null
                    && last.after.layer.index >= first
                    && last.after.marks.successors.stream().anyMatch(horizon().nodes::contains)) {
                changed |= revise(last.after.layer);
            }
        }
        for (int revision = 0; revision < due.length; revision++) {
            double before =
                    horizon().time - REVISIONS[revision] * scores.model().period();
            for (;
                    due[revision] < horizon().index && layers.get(due[revision] - first).time <= before;
                    due[revision]++) {
                changed |= revise(layers.get(due[revision] - first));
            }
        }
        return changed;
    }

    private boolean revise(ScanNodes layer) {
        // Reports are many layers in a period, so one that continues a track keeps the rivals that it had.
        boolean anew = !layer.reports || layer.nodes.stream().anyMatch(node -> node.before == null);
        Links links = new Links();
        List<Link> candidates = anew ? candidates(layer, links) : new ArrayList<>();
        for (ScanNodes.Rival rival : anew ? List.<ScanNodes.Rival>of() : layer.rivals) {
            Node last = rival.last();
            if (last.forward != null
                    && last.lastLayer.index < layer.index
                    && (last.after == null || last.after.layer.index >= layer.index)) {
                candidates.add(links.of(last, rival.head()));
            }
        }
        List<Node> touched = new ArrayList<>();
        layer.nodes.forEach(node -> touched.add(node.before));
        candidates.forEach(link -> touched.add(link.last()));
        int changes = new ScanReassignment(scores, links, layer, horizon()).improve(candidates);
        if (changes > 0) {
            refilterFrom(layer);
            sweep.reopen(Stream.concat(touched.stream().filter(Objects::nonNull), nodesFrom(layer))
                    .toList());
        }
        return changes > 0;
    }

    /** The links into a past layer that are worth a look now, from all tracks that lead up to it. */
    private List<Link> candidates(ScanNodes layer, Links links) {
        Stream<Node> continued = nodesFrom(layer).flatMap(node -> Stream.ofNullable(node.before));
        List<Node> lasts = Stream.concat(sweep.open.stream(), continued)
                .filter(last -> last.layer.index < layer.index)
                .toList();
        Stream.concat(layer.nodes.stream(), lasts.stream().filter(last -> last.after == null))
                .forEach(node -> node.tail = scores.tail(node, horizon()));
        return new Gating(scores, links, sweep.geometry, layer, horizon()).candidates(lasts, List.of());
    }

    /** Filters again each track whose past has changed. */
    private void refilterFrom(ScanNodes from) {
        Set<Node> changed = new HashSet<>();
        for (Node node : nodesFrom(from).toList()) {
            Node last = node.before;
            if (!Objects.equals(last, node.filteredFrom) || changed.contains(last)) {
                node.keep(last == null ? scores.start(node) : last.forward().extend(node));
                changed.add(node);
            }
        }
    }

    private Stream<Node> nodesFrom(ScanNodes layer) {
        return layers(layer.index, horizon().index + 1).stream().flatMap(later -> later.nodes.stream());
    }

    /** The nodes that a revision may yet link from. */
    Stream<Node> rivals() {
        return layers.stream().flatMap(layer -> layer.rivals.stream()).map(ScanNodes.Rival::last);
    }

    /** Lets go of the layers that have had their last revision and lie before this index. */
    public void trim(int keepFrom, Consumer<Node> settled) {
        int first = layers.get(0).index;
        List<ScanNodes> gone = layers.subList(
                0, Math.max(0, Math.min(Math.min(keepFrom, horizon().index), due[due.length - 1]) - first));
        for (ScanNodes layer : gone) {
            for (Node node : layer.nodes) {
                settled.accept(node);
                if (node.before != null) {
                    node.before.forward = null;
                    node.before.after = null;
                }
                node.settleAfter(null);
                node.marks.successors = List.of();
            }
            layer.nodes.clear();
            layer.rivals = List.of();
        }
        gone.clear();
        // A revision may have given a recently followed report an old follower.
        sweep.followed.removeIf(last -> last.forward == null);
        for (Node node : horizon().reports ? List.<Node>of() : sweep.open) {
            if (node.repeats.size() > 2 * MOST_REPEATS
                    && node.repeats.get(MOST_REPEATS).time() < layers.get(0).time) {
                node.repeats = List.copyOf(node.repeats.subList(MOST_REPEATS, node.repeats.size()));
            }
        }
    }
}
