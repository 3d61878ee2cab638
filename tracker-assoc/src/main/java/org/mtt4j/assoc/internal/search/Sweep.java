package org.mtt4j.assoc.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.mtt4j.assoc.internal.batch.Division;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.MissModel;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.SharedMotion;
import org.mtt4j.assoc.internal.batch.TrackScore;
import org.mtt4j.core.internal.Numbers;

/** One pass through time, which filters each track and holds the tracks that may still be continued. */
final class Sweep {
    /** Chosen: a track is closed when its target is this unlikely to be there. */
    private static final double LEAST_EXISTENCE = 1e-3;

    /**
     * Chosen: where targets have such a survival and are so few, a silent one is likelier dark than gone and costs
     * little. Its track is then kept down to this existence.
     */
    private static final double LASTING = 0.998;

    private static final int FEW = 40;
    private static final double LEAST_AMONG_LASTING = 1e-5;

    /** Chosen: a doubtful track is closed when its existence has fallen to this share of a new detection's. */
    private static final double LEAST_OF_NEW = 0.02;

    final Geometry geometry;
    TrackScore<?> scores;
    List<Node> open = new ArrayList<>();
    /** The reports that were followed within the last period, whose follower a later report may yet displace. */
    final Deque<Node> followed = new ArrayDeque<>();

    final Cuts cuts = new Cuts();
    final TrackStarter starter = new TrackStarter();
    double[] shift = Node.NONE;
    double closedAt = Double.NEGATIVE_INFINITY;

    Sweep(TrackScore<?> scores, Geometry geometry) {
        this.scores = scores;
        this.geometry = geometry;
    }

    /** Links the newest layer, whose future is not known yet. */
    void append(ScanNodes layer) {
        if (scores.model().initiation().isOwn()) {
            layer.nodes.forEach(node -> node.mayStart = false);
        }
        layer.shot = cuts.shot;
        layer.shiftTo(layer.knownShift().orElse(shift));
        double gained = linkAnew(layer);
        boolean flows = scores.model().flow() > 0;
        if (sharesMotion(layer, flows)) {
            if (scores.model().shifts()) {
                tryJump(layer, gained);
            }
            if (estimateSharedMotion(layer, layer.shift, flows)) {
                linkAnew(layer);
            }
        }
        if (cuts.startsShot(layer, shift, scores.model())) {
            linkAnew(layer);
        }
        commit(layer, false);
        open.addAll(starter.start(layer, scores, open));
    }

    /**
     * In a queue or a lattice, a jump by one spacing fits too. So it must beat the small shift that the links suggest.
     */
    private void tryJump(ScanNodes layer, double gained) {
        Optional<double[]> jump = SharedMotion.vote(layer, established(layer), geometry);
        if (jump.isEmpty()) {
            return;
        }
        SharedMotion motion = new SharedMotion(layer, shift, geometry);
        double present = gained;
        if (motion.shift()) {
            double small = linkAnew(layer);
            present = Math.max(present, small);
            layer.shiftTo(shift);
        }
        if (!motion.tryShift(jump.get(), () -> linkAnew(layer), present)) {
            linkAnew(layer);
        }
    }

    private boolean sharesMotion(ScanNodes layer, boolean flows) {
        return !layer.reports
                && layer.locates
                && layer.coverage == null
                && layer.knownShift().isEmpty()
                && (scores.model().shifts() || flows);
    }

    private List<Node> established(ScanNodes layer) {
        List<Node> tracks = new ArrayList<>(open.size());
        for (Node last : open) {
            if (last.forward().hits > 2
                    && last.forward().score > 0
                    && last.layer.slot == layer.slot
                    && MissModel.missedLooks(layer.slot, last, layer) == 0) {
                tracks.add(last);
            }
        }
        return tracks;
    }

    /** Links the newest layer from scratch. Returns what its links gain over starting a track at each detection. */
    private double linkAnew(ScanNodes layer) {
        layer.divisions().forEach(Division::undo);
        for (Node node : layer.nodes) {
            Node.link(node.before, null);
            node.before = null;
        }
        layer.rivals = List.of();
        link(layer, layer);
        double gained = 0;
        for (Node node : layer.nodes) {
            gained += node.before == null && node.origin == null
                    ? 0
                    : scores.step(node) - Numbers.softplus(node.prior.birth());
        }
        return gained;
    }

    private int link(ScanNodes layer, ScanNodes horizon) {
        return new ScanReassignment(scores, layer, horizon)
                .improve(
                        new Gating(scores, geometry, layer, horizon, Gating.Scope.CHANGED)
                                .candidates(() -> open, followed),
                        DivisionGating.candidates(scores.model(), geometry, layer, () -> open));
    }

    /** Returns whether the layer's predictions have changed. */
    private boolean estimateSharedMotion(ScanNodes layer, double[] before, boolean flows) {
        SharedMotion motion = new SharedMotion(layer, before, geometry);
        boolean shifted = scores.model().shifts() && motion.shift();
        if (flows) {
            motion.flow();
        }
        return shifted || flows;
    }

    /**
     * Improves the links into a layer in the light of the later ones, after measuring its flow if asked. Returns how
     * many changed.
     */
    int revise(ScanNodes layer, ScanNodes horizon, boolean withFlow) {
        if (withFlow && sharesMotion(layer, true)) {
            new SharedMotion(layer, layer.shift, geometry).flow();
        }
        int changes = layer.nodes.isEmpty() ? 0 : link(layer, horizon);
        commit(layer, false);
        return changes;
    }

    /** Filters a layer with the links that it has, and estimates the motion that they share anew. */
    void refilter(ScanNodes layer, boolean withFlow) {
        layer.shot = cuts.shot;
        layer.shiftTo(layer.knownShift().orElse(shift));
        if (sharesMotion(layer, withFlow)) {
            estimateSharedMotion(layer, shift, withFlow);
        }
        cuts.startsShot(layer, shift, scores.model());
        commit(layer, true);
    }

    /** Stores the layer's filtered tracks and, unless the links are fixed, updates the open ones. */
    private void commit(ScanNodes layer, boolean fixedLinks) {
        shift = layer.shift;
        for (Node node : layer.nodes) {
            scores.refilter(node);
            if (node.before != null && layer.reports && !fixedLinks) {
                followed.add(node.before);
            } else if (node.before != null) {
                release(node.before);
            } else if (node.origin != null) {
                release(node.origin.mother());
            }
        }
        if (!scores.isLive()) {
            layer.forgetTracks();
            layer.nodes.forEach(node -> node.forward().forgetRivals());
        }
        if (fixedLinks) {
            for (Node node : layer.nodes) {
                node.forward = node.after == null ? null : node.forward;
            }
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
            Node follower = last.follower();
            if (closes && follower == null && isOver(last, layer)) {
                release(last);
            } else if (last.forward != null && (follower == null || follower.layer.index > layer.index)) {
                next.add(last);
            }
        }
        for (Node node : layer.nodes) {
            if (node.mayStart || node.before != null) {
                next.add(node);
            }
        }
        open = next;
    }

    /** Notes the reports that a revision has given a follower in this layer, which may be displaced in turn. */
    void follow(ScanNodes layer) {
        for (Node node : layer.nodes) {
            if (node.before != null && !followed.contains(node.before)) {
                followed.add(node.before);
            }
        }
    }

    /** A window frees its tracks' states itself, when they leave it. */
    private void release(Node node) {
        node.forward = scores.isLive() ? node.forward : null;
    }

    /** After a revision, keeps open those of the open nodes and of these changed ones that now end a chain. */
    void reopen(List<Node> changed) {
        open.removeIf(node -> node.follower() != null);
        open.forEach(node -> node.marks.row = 0);
        for (Node node : changed) {
            if (node.follower() == null
                    && node.forward != null
                    && node.marks.row < 0
                    && (node.mayStart || node.before != null)) {
                node.marks.row = 0;
                open.add(node);
            }
        }
        open.forEach(node -> node.marks.row = -1);
        followed.removeIf(last -> last.after == null);
    }

    private boolean isOver(Node last, ScanNodes layer) {
        double proven =
                open.size() < FEW && scores.model().survival() > LASTING ? LEAST_AMONG_LASTING : LEAST_EXISTENCE;
        double least = last.forward().score > 0 ? proven : LEAST_OF_NEW * Numbers.logistic(last.prior.birth());
        return !scores.model().bridges(last, layer) || scores.existence(last.forward(), layer) < least;
    }

    /** Weighs the links into a layer, and filters it with them. */
    void weigh(ScanNodes layer, ScanNodes horizon, LinkOdds odds) {
        odds.add(scores, geometry, layer, horizon, open);
        commit(layer, false);
    }
}
