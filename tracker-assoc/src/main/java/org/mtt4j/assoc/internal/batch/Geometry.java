package org.mtt4j.assoc.internal.batch;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.KdTree;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.core.measurement.Position;

/**
 * The space in which neighbours are looked for.
 *
 * @param axes how many coordinates of a position count
 * @param angular whether the first is an angle, which is then laid on a circle so that it wraps
 */
public record Geometry(int axes, boolean angular) {
    /** Of a box, only the centre counts. */
    public static Geometry of(MeasurementModel model) {
        return new Geometry(
                model instanceof ImageBox ? 2 : Math.min(3, model.axes()), model.isLinear() && model.isAngle(0));
    }

    /** The position that a detection points to, if it fixes one. */
    public static Optional<double[]> place(MeasurementModel model, Detection detection) {
        return model instanceof Position || model instanceof ImageBox
                ? Optional.of(detection.values())
                : model.locate(detection.values(), model.noise()).map(Gaussian::mean);
    }

    public static Optional<double[]> place(Hit hit) {
        return place(hit.sensor().model(), hit.detection());
    }

    /** The number of values in a point. */
    public int size() {
        return angular ? axes + 1 : axes;
    }

    /** A position as a point of this space. */
    public double[] point(double[] place) {
        double[] point = Arrays.copyOf(place, size());
        wrap(point, 0);
        return point;
    }

    /** A detection as a point, perhaps with further values. The caller must not change it. */
    public double[] point(Node node) {
        return angular ? point(node.place) : node.place;
    }

    private void wrap(double[] points, int at) {
        if (angular) {
            points[at + axes] = Math.sin(points[at]);
            points[at] = Math.cos(points[at]);
        }
    }

    /** Writes where a track would be at a layer, had it gone straight on or had it stopped. */
    public void expected(Node last, ScanNodes layer, boolean moving, double[] points, int at) {
        double[] state = last.forward().mean();
        double dt = moving ? layer.time - last.time() : 0;
        for (int axis = 0; axis < axes; axis++) {
            points[at + axis] =
                    state[axis] + dt * state[last.place.length + axis] + layer.shift(axis) - last.layer.shift(axis);
        }
        wrap(points, at);
    }

    /** The squared distance of a detection from where the track before it expected it; infinite without either. */
    public double miss(@Nullable Node last, @Nullable Node next) {
        if (last == null || next == null) {
            return Double.POSITIVE_INFINITY;
        }
        double[] offset = new double[size()];
        expected(last, next.layer, true, offset, 0);
        return Numbers.squaredDistance(offset, point(next));
    }

    /** One coordinate of the way from one position to another. */
    public double offset(int axis, double from, double to) {
        return angular && axis == 0 ? Angles.wrap(to - from) : to - from;
    }

    /** A tree of these detections, for about this many queries. */
    public KdTree tree(List<Node> nodes, int queries) {
        double[] points = new double[size() * nodes.size()];
        for (int i = 0; i < nodes.size(); i++) {
            System.arraycopy(point(nodes.get(i)), 0, points, size() * i, size());
        }
        return KdTree.forQueries(points, size(), queries);
    }
}
