package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.mtt4j.core.Filter;
import org.mtt4j.core.internal.KdTree;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Nearest;
import org.mtt4j.core.internal.Numbers;

/**
 * Motion that targets share, from the residuals of one scan's links: a shift of all of them, as when a camera or a
 * stage moves, and a local flow, as in a tissue or a school.
 */
public final class SharedMotion {
    /** Fewer tracks cannot tell a shift from their own motion. */
    private static final int LEAST_TRACKS = 3;

    /** A median is tried as a shift if it lies this many of its standard errors from zero. */
    private static final double SIGNIFICANT = 2.5;

    /** Chosen: the neighbours whose residuals are averaged. */
    private static final int NEIGHBOURS = 6;

    /** Chosen: the tracks and the detections whose offsets are tried where a jump has broken most links. */
    private static final int VOTERS = 4;

    private static final int MOST_CANDIDATES = 40;

    private final ScanNodes layer;
    private final Geometry geometry;
    private final double[] previous;
    private final List<Node> linked = new ArrayList<>();
    private final List<double[]> residuals = new ArrayList<>();

    /** Takes the residuals of the layer's present links. The array is the shift up to the layer before it. */
    public SharedMotion(ScanNodes layer, double[] previous, Geometry geometry) {
        this.layer = layer;
        this.previous = previous;
        this.geometry = geometry;
        layer.shiftTo(previous);
        if (!layer.nodes.isEmpty() && layer.nodes.get(0).flow.length > 0) {
            layer.forgetTracks();
        }
        for (Node node : layer.nodes) {
            node.flow = Node.NONE;

            if (node.before != null && node.before.forward().score > 0) {
                linked.add(node);
                residuals.add(residual(node.before, node));
            }
        }
    }

    private double[] residual(Node last, Node node) {
        double[] expected = last.forward().mean(layer.time);
        double[] residual = new double[geometry.axes()];
        for (int axis = 0; axis < residual.length; axis++) {
            double shifted = expected[axis] + layer.shift(axis) - last.layer.shift(axis);
            residual[axis] = geometry.offset(axis, shifted, node.place[axis]);
        }
        return residual;
    }

    /** A predicted state, moved by the {@link #offsets}. */
    public static <S> S apply(Filter<S> filter, S predicted, Node last, Node next, double flow) {
        double[] offsets = offsets(last, next, flow);
        return offsets.length == 0 ? predicted : filter.translate(predicted, offsets);
    }

    /**
     * What the shifts between two detections, and this share of the flow at the later one, add to a state; often
     * nothing.
     */
    public static double[] offsets(Node last, Node next, double flow) {
        double dt = next.time() - last.time();
        boolean flows = flow > 0 && next.flow.length > 0 && dt > 0;
        if (!flows && Arrays.equals(next.layer.shift, last.layer.shift)) {
            return Node.NONE;
        }
        int axes = next.place.length;
        double[] offsets = new double[2 * axes];
        for (int axis = 0; axis < axes; axis++) {
            double carried = flows && axis < next.flow.length ? flow * next.flow[axis] : 0;
            offsets[axis] = next.layer.shift(axis) - last.layer.shift(axis) + carried;
            offsets[axes + axis] = flows ? carried / dt : 0;
        }
        return offsets;
    }

    /** A state at one layer, moved by the shifts up to another. */
    public static <S> S shifted(Filter<S> filter, S state, ScanNodes from, ScanNodes to) {
        if (Arrays.equals(from.shift, to.shift)) {
            return state;
        }
        double[] offsets = new double[Math.max(from.shift.length, to.shift.length)];
        Arrays.setAll(offsets, axis -> to.shift(axis) - from.shift(axis));
        return filter.translate(state, offsets);
    }

    /** Shifts the layer by the median residual of the tracks with a velocity, if that is likelier. */
    public boolean shift() {
        List<double[]> moving = new ArrayList<>();
        for (int i = 0; i < linked.size(); i++) {
            if (Objects.requireNonNull(linked.get(i).before).forward().hits > 1) {
                moving.add(residuals.get(i));
            }
        }
        if (moving.size() < LEAST_TRACKS) {
            return false;
        }
        double[] median = new double[geometry.axes()];
        double significance = 0;
        double[] values = new double[moving.size()];
        for (int axis = 0; axis < median.length; axis++) {
            for (int i = 0; i < values.length; i++) {
                values[i] = moving.get(i)[axis];
            }
            median[axis] = Numbers.middle(values);
            for (int i = 0; i < values.length; i++) {
                values[i] = Math.abs(values[i] - median[axis]);
            }
            // A Gaussian's median has the standard error 1.25 σ / √n, and σ is 1.48 median deviations.
            double error = 1.86 * Numbers.middle(values) / Math.sqrt(values.length);
            significance += median[axis] == 0 ? 0 : Math.pow(median[axis] / error, 2);
        }
        if (significance < SIGNIFICANT * SIGNIFICANT) {
            return false;
        }
        double without = steps();
        shiftBy(median);
        if (steps() < without + 2 * SceneModel.PENALTY) {
            layer.shiftTo(previous);
            return false;
        }
        residuals.forEach(residual -> Matrices.addScaled(residual, -1, median));
        return true;
    }

    private void shiftBy(double[] offset) {
        double[] shift = Arrays.copyOf(previous, offset.length);
        Matrices.addScaled(shift, 1, offset);
        layer.shiftTo(shift);
    }

    private double steps() {
        double sum = 0;
        for (Node node : linked) {
            sum += Objects.requireNonNull(node.before).forward().extend(node).step;
        }
        return sum;
    }

    /**
     * For a jump that is larger than the distance between targets: the offset from some track to some detection that
     * brings most tracks close to one. Empty if most tracks were found as usual without it.
     */
    public static Optional<double[]> vote(ScanNodes layer, List<Node> tracks, Geometry geometry) {
        if (tracks.size() < LEAST_TRACKS || layer.nodes.size() < LEAST_TRACKS || geometry.angular()) {
            return Optional.empty();
        }
        int size = geometry.size();
        int usual = 0;
        for (Node last : tracks) {
            usual += last.after != null && last.forward().extend(last.after).step > last.step - SceneModel.PENALTY
                    ? 1
                    : 0;
        }
        if (3 * usual >= tracks.size()) {
            return Optional.empty();
        }
        double[][] expected = new double[tracks.size()][size];
        for (int i = 0; i < expected.length; i++) {
            geometry.expected(tracks.get(i), layer, true, expected[i], 0);
        }
        KdTree tree = geometry.tree(layer.nodes, Integer.MAX_VALUE);
        double[] none = new double[size];
        Optional<double[]> best = Optional.empty();
        double bestMiss = typicalMiss(tree, expected, none) / (SIGNIFICANT * SIGNIFICANT);
        List<double[]> offsets = new ArrayList<>();
        for (int voter = 0; voter < VOTERS; voter++) {
            double[] from = expected[voter * expected.length / VOTERS];
            Nearest near = tree.nearest(from, MOST_CANDIDATES);
            for (int rank = 0; rank < near.size(); rank++) {
                double[] offset = geometry.point(layer.nodes.get(near.index(rank)).place);
                Matrices.addScaled(offset, -1, from);
                offsets.add(offset);
            }
        }
        // In a lattice many offsets fit, so a longer one must fit clearly better.
        offsets.sort(Comparator.comparingDouble(offset -> Numbers.squaredDistance(offset, none)));
        for (double[] offset : offsets) {
            double miss = typicalMiss(tree, expected, offset);
            if (miss < bestMiss) {
                best = Optional.of(offset);
                bestMiss = miss / (SIGNIFICANT * SIGNIFICANT);
            }
        }
        return best;
    }

    /** The geometric mean of the squared distance from a moved track to its nearest detection. */
    private static double typicalMiss(KdTree detections, double[][] expected, double[] offset) {
        double[] squares = new double[Math.min(MOST_CANDIDATES, expected.length)];

        double[] moved = new double[offset.length];
        Nearest near = new Nearest(1);
        for (int i = 0; i < squares.length; i++) {
            System.arraycopy(expected[i * expected.length / squares.length], 0, moved, 0, moved.length);
            Matrices.addScaled(moved, 1, offset);
            near.clear();
            detections.nearest(moved, near);
            squares[i] = near.square(0);
        }
        // No exact hit outweighs all others.
        double floor = Numbers.quantile(squares, 0.25) + Double.MIN_NORMAL;
        double logs = 0;
        for (double square : squares) {
            logs += Math.log(square + floor);
        }
        return Math.exp(logs / squares.length);
    }

    /** Keeps the shift if linking under it clearly beats the gain of the present links. Returns whether it did. */
    public boolean tryShift(double[] offset, DoubleSupplier relink, double present) {
        shiftBy(offset);
        boolean kept = relink.getAsDouble() >= present + 4 * SceneModel.PENALTY;
        layer.shiftTo(kept ? layer.shift : previous);
        return kept;
    }

    /** Gives each detection the weighted mean of the residuals of its nearest neighbours, its own left out. */
    public void flow() {
        if (linked.size() <= LEAST_TRACKS) {
            return;
        }
        KdTree tree = geometry.tree(linked, layer.nodes.size());
        Nearest near = new Nearest(NEIGHBOURS + 1);
        layer.forgetTracks();
        for (Node node : layer.nodes) {
            near.clear();
            tree.nearest(geometry.point(node), near);
            double softening = near.square(2) + Double.MIN_NORMAL;
            double total = 0;
            double[] flow = new double[geometry.axes()];
            for (int rank = 0; rank < near.size(); rank++) {
                if (!linked.get(near.index(rank)).equals(node)) {
                    double weight = softening / (softening + near.square(rank));
                    Matrices.addScaled(flow, weight, residuals.get(near.index(rank)));
                    total += weight;
                }
            }
            for (int axis = 0; axis < flow.length; axis++) {
                flow[axis] /= total;
            }
            node.flow = flow;
        }
    }
}
