package org.mtt4j.toolkit.internal.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.IntList;
import org.mtt4j.core.internal.KdTree;

/** One pass through time that offers each {@link Cut} the pairs worth a look. */
final class Sweep<S> {
    /** A link is safe from being cut when both its pieces have at least this score. */
    private static final double SURE = 6;

    /** A rival link is dropped when its first step is this much worse than the present one. */
    private static final double MARGIN = 7;

    /**
     * In cuts: how long a piece that is not yet a track stays open, and how long any piece may take a detection from a
     * sound track.
     */
    private static final int BRIEF = 5;

    private static final double GATE = 5;
    private static final int MOST_RIVALS = 12;

    private final class Open {
        final Node<S> last;
        final Gaussian estimate;
        final boolean proven;

        Open(Node<S> last) {
            this.last = last;
            estimate = scores.motion.filter().estimate(Cut.forward(last).state());
            proven = Cut.forward(last).score > 0;
        }
    }

    private final Scores<S> scores;
    private final double longestGap;
    private final double step;
    private final int axes;
    private List<Open> open = new ArrayList<>();

    /** With the usual time between two looks at a target, and the longest gap to bridge, in seconds. */
    Sweep(Scores<S> scores, double step, double longestGap) {
        this.scores = scores;
        this.step = step;
        this.longestGap = longestGap;
        axes = Math.min(2, scores.motion.space().axes());
    }

    /** Takes the detections of the next cut, in the order of their scans, and returns how many links changed. */
    int advance(List<Node<S>> nodes) {
        int group = nodes.get(0).group;
        Cut<S> cut = new Cut<>(scores, group);
        List<Node<S>> heads = nodes.stream().filter(cut::isHead).toList();
        List<Cut.Pair<S>> pairs = new ArrayList<>();
        List<Node<S>> loose = new ArrayList<>();
        for (Node<S> head : heads) {
            Node<S> last = head.before;
            boolean doubtful = last != null
                    && (cut.step(last, head).step < 0
                            || Cut.forward(last).score < SURE
                            || head.tail < SURE
                            || head.time() - last.lastTime > BRIEF * step);
            if (last != null && doubtful) {
                pairs.add(new Cut.Pair<>(last, head));
            }
            if (doubtful || (last == null && scores.alone(head) > 0)) {
                loose.add(head);
            }
        }
        double now = nodes.get(0).time();
        double end = nodes.get(nodes.size() - 1).time();
        Places all = new Places(heads);
        Places some = new Places(loose);
        for (Open piece : open) {
            rivals(piece, (now - piece.last.lastTime <= BRIEF * step ? all : some).near(piece, now, end), cut, pairs);
        }
        List<Cut.Pair<S>> former = heads.stream()
                .filter(head -> head.before != null)
                .map(head -> new Cut.Pair<>(Objects.requireNonNull(head.before), head))
                .toList();
        cut.exchange(pairs);
        former.stream().filter(pair -> !pair.head().equals(pair.last().after)).forEach(pairs::add);
        cut.relink(pairs);
        for (Node<S> node : nodes) {
            node.forward = node.before == null ? scores.born(node) : cut.step(node.before, node);
        }
        List<Open> next = new ArrayList<>();
        for (Open piece :
                Stream.concat(open.stream(), nodes.stream().map(Open::new)).toList()) {
            Node<S> after = piece.last.after;
            if (after != null
                    ? after.group > group
                    : end - piece.last.lastTime
                            <= (piece.proven ? longestGap : Math.min(longestGap, BRIEF * step / 2))) {
                next.add(piece);
            } else {
                piece.last.forward = null;
                piece.last.backward = null;
            }
        }
        open = next;
        return cut.changes();
    }

    private void rivals(Open piece, List<Node<S>> near, Cut<S> cut, List<Cut.Pair<S>> pairs) {
        Node<S> last = piece.last;
        Expectation<S> expectation = null;
        Node<S> expectedFor = null;
        int tried = 0;
        for (Node<S> head : near) {
            // Two pieces that are no tracks cannot add up to one that the first pass missed.
            if (head.equals(last.after)
                    || head.scan <= last.lastScan
                    || head.time() - last.lastTime > longestGap
                    || (!piece.proven && last.after == null && head.after == null && head.before == null)) {
                continue;
            }
            if (++tried > MOST_RIVALS) {
                return;
            }
            if (expectation == null
                    || expectedFor == null
                    || expectedFor.time() != head.time()
                    || !expectedFor.model.equals(head.model)) {
                expectation = scores.expect(Cut.forward(last), head);
                expectedFor = head;
            }
            Prefix<S> rival = scores.extend(Cut.forward(last), head, expectation);
            double present = head.before == null
                    ? head.birth + (piece.proven ? scores.silence.end(last) : 0)
                    : cut.step(head.before, head).step;
            if (rival.step > (head.before == null && head.after == null && head.birth < 0 ? 0 : present) - MARGIN
                    && (piece.proven
                            || last.after != null
                            || rival.score
                                    > (head.before == null ? head.birth : Cut.forward(head.before).score + present)
                                            - MARGIN)) {
                Cut.Pair<S> pair = new Cut.Pair<>(last, head);
                cut.offer(pair, rival);
                pairs.add(pair);
            }
        }
    }

    /** Detections by their place on the first two axes. */
    private final class Places {
        private final List<Node<S>> nodes;
        private final KdTree tree;
        private final double[] noise = new double[axes];

        Places(List<Node<S>> nodes) {
            this.nodes = nodes;
            double[] points = new double[axes * nodes.size()];
            for (int i = 0; i < points.length; i++) {
                points[i] = nodes.get(i / axes).place[i % axes];
                noise[i % axes] = Math.max(noise[i % axes], nodes.get(i / axes).variance[i % axes]);
            }
            tree = new KdTree(points, axes);
        }

        /** Those that the piece could reach between the two times, nearest first. */
        List<Node<S>> near(Open piece, double from, double to) {
            if (nodes.isEmpty()) {
                return List.of();
            }
            int velocity = scores.motion.space().axes();
            double[] low = new double[axes];
            double[] high = new double[axes];
            double dt = to - piece.last.time();
            Gaussian state = piece.estimate;
            for (int axis = 0; axis < axes; axis++) {
                double early = state.mean(axis) + state.mean(velocity + axis) * (from - piece.last.time());
                double late = state.mean(axis) + state.mean(velocity + axis) * dt;
                double reach = GATE
                        * Math.sqrt(noise[axis]
                                + state.covariance(axis, axis)
                                + dt
                                        * (2 * state.covariance(axis, velocity + axis)
                                                + dt
                                                        * (state.covariance(velocity + axis, velocity + axis)
                                                                + dt
                                                                        * scores.motion
                                                                                .widest()
                                                                                .density(axis)
                                                                        / 3)));
                double turns = scores.motion.space().angular() ? Angles.wrap(late) - late : 0;
                low[axis] = Math.min(early, late) - reach + turns;
                high[axis] = Math.max(early, late) + reach + turns;
            }
            double[] centre = {(low[0] + high[0]) / 2, (low[axes - 1] + high[axes - 1]) / 2};
            if (scores.motion.space().angular() && (low[0] < -Math.PI || high[0] > Math.PI)) {
                low[0] = -Math.PI;
                high[0] = Math.PI;
            }
            IntList found = new IntList();
            tree.find(low, high, found);
            List<Node<S>> near = new ArrayList<>(found.size());
            for (int k = 0; k < found.size(); k++) {
                near.add(nodes.get(found.get(k)));
            }
            if (near.size() > MOST_RIVALS) {
                near.sort(Comparator.comparingDouble(node ->
                        Math.pow(node.place[0] - centre[0], 2) + Math.pow(node.place[axes - 1] - centre[1], 2)));
            }
            return near;
        }
    }
}
