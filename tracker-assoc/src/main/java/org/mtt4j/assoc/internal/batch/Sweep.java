package org.mtt4j.assoc.internal.batch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.mtt4j.assoc.internal.batch.Links.Link;
import org.mtt4j.core.internal.Numbers;

/** One pass through time, which filters each track and holds the tracks that may still be continued. */
final class Sweep {
    /** Chosen: a track is closed when its target is this unlikely to be there. */
    private static final double LEAST_EXISTENCE = 1e-3;

    /** Chosen: a doubtful track is closed when its existence has fallen to this share of a new detection's. */
    private static final double LEAST_OF_NEW = 0.02;

    final Geometry geometry;
    TrackScore<?> scores;
    List<Node> open = new ArrayList<>();
    /** The reports that were followed within the last period, whose follower a later report may yet displace. */
    final Deque<Node> followed = new ArrayDeque<>();

    double[] shift = Node.NONE;
    double closedAt = Double.NEGATIVE_INFINITY;

    /** Those into the present layer. They are dropped whenever its predictions change. */
    private Links links = new Links();

    Sweep(TrackScore<?> scores, Geometry geometry) {
        this.scores = scores;
        this.geometry = geometry;
    }

    /** Links the newest layer, whose future is not known yet. */
    void append(ScanNodes layer) {
        layer.shift = layer.knownShift().orElse(shift);
        double gained = linkAnew(layer);
        if (sharesMotion(layer)) {
            if (scores.model().shifts()) {
                tryJump(layer, gained);
            }
            if (estimateSharedMotion(layer, layer.shift)) {
                linkAnew(layer);
            }
        }
        commit(layer, false);
    }

    /**
     * In a queue or a lattice, a jump by one spacing fits too. So it must beat the small shift that the links suggest.
     */
    private void tryJump(ScanNodes layer, double gained) {
        SharedMotion motion = new SharedMotion(layer, shift, geometry);
        Optional<double[]> jump = motion.vote(established(layer));
        if (jump.isEmpty()) {
            return;
        }
        double present = gained;
        if (motion.shift()) {
            double small = linkAnew(layer);
            present = Math.max(present, small);
            layer.shift = shift;
        }
        if (!motion.tryShift(jump.get(), () -> linkAnew(layer), present)) {
            linkAnew(layer);
        }
    }

    private boolean sharesMotion(ScanNodes layer) {
        return !layer.reports
                && layer.knownShift().isEmpty()
                && (scores.model().shifts() || scores.model().flow() > 0);
    }

    private List<Node> established(ScanNodes layer) {
        return open.stream()
                .filter(last -> last.forward().hits > 2
                        && last.forward().score > 0
                        && last.layer.slot == layer.slot
                        && MissModel.missedLooks(layer.slot, last, layer) == 0)
                .toList();
    }

    /** Links the newest layer from scratch. Returns what its links gain over starting a track at each detection. */
    private double linkAnew(ScanNodes layer) {
        for (Node node : layer.nodes) {
            Node.link(node.before, null);
            node.before = null;
        }
        links = new Links();
        link(layer, layer);
        double gained = 0;
        for (Node node : layer.nodes) {
            gained += node.before == null
                    ? 0
                    : links.of(node.before, node).extended().step - Numbers.softplus(node.prior.birth());
        }
        return gained;
    }

    private int link(ScanNodes layer, ScanNodes horizon) {
        List<Link> candidates = new Gating(scores, links, geometry, layer, horizon).candidates(open, followed);
        layer.rivals = candidates.stream()
                .map(link -> new ScanNodes.Rival(link.last(), link.head()))
                .toList();
        return new ScanReassignment(scores, links, layer, horizon).improve(candidates);
    }

    /** Returns whether the layer's predictions have changed. */
    private boolean estimateSharedMotion(ScanNodes layer, double[] before) {
        links = new Links();
        SharedMotion motion = new SharedMotion(layer, before, geometry);
        boolean shifted = scores.model().shifts() && motion.shift();
        if (scores.model().flow() > 0) {
            motion.flow();
        }
        return shifted || scores.model().flow() > 0;
    }

    /** Improves the links into a layer in the light of the later ones. Returns how many changed. */
    int revise(ScanNodes layer, ScanNodes horizon) {
        int changes = layer.nodes.isEmpty() ? 0 : link(layer, horizon);
        commit(layer, false);
        return changes;
    }

    /** Filters a layer with the links that it has, and estimates the motion that they share anew. */
    void refilter(ScanNodes layer) {
        layer.shift = layer.knownShift().orElse(shift);
        if (sharesMotion(layer)) {
            estimateSharedMotion(layer, shift);
        }
        commit(layer, true);
    }

    /** Stores the layer's filtered tracks and, unless the links are fixed, updates the open ones. */
    private void commit(ScanNodes layer, boolean fixedLinks) {
        shift = layer.shift;
        for (Node node : layer.nodes) {
            node.keep(
                    node.before == null
                            ? scores.start(node)
                            : links.of(node.before, node).extended());

            if (node.before != null && layer.reports && !fixedLinks) {
                followed.add(node.before);
            } else if (node.before != null) {
                release(node.before);
            }
        }
        links = new Links();
        if (fixedLinks) {
            layer.nodes.stream().filter(node -> node.after == null).forEach(node -> node.forward = null);
            return;
        }
        followed.removeIf(last -> last.after == null || last.forward == null);
        while (!followed.isEmpty()
                && layer.time
                                - Objects.requireNonNull(followed.getFirst().after)
                                        .time()
                        > scores.model().period() / 2) {
            release(followed.removeFirst());
        }
        boolean closes = layer.time - closedAt >= scores.model().period() / 2;
        closedAt = closes ? layer.time : closedAt;
        List<Node> next = new ArrayList<>(open.size() + layer.nodes.size());
        for (Node last : open) {
            if (closes && last.after == null && isOver(last, layer)) {
                release(last);
            } else if (last.forward != null && (last.after == null || last.after.layer.index > layer.index)) {
                next.add(last);
            }
        }
        next.addAll(layer.nodes);
        open = next;
    }

    /** A window frees its tracks' states itself, when they leave it. */
    private void release(Node node) {
        node.forward = scores.isLive() ? node.forward : null;
    }

    /** After a revision, keeps open those of the changed nodes and the open ones that now end a chain. */
    void reopen(List<Node> changed) {
        open = new ArrayList<>(Stream.concat(open.stream(), changed.stream())
                .filter(node -> node.after == null && node.forward != null)
                .distinct()
                .toList());
        followed.removeIf(last -> last.after == null);
    }

    private boolean isOver(Node last, ScanNodes layer) {
        double least = last.forward().score > 0 ? LEAST_EXISTENCE : LEAST_OF_NEW * Numbers.logistic(last.prior.birth());
        return layer.time - last.lastLayer.time > scores.model().longestGap()
                || scores.existence(last.forward(), layer) < least;
    }
}
