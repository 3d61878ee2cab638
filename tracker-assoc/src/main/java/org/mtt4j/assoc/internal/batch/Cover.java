package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.measurement.ImageBox;

/**
 * How much of each box in a frame another overlaps. Boxes do not tell which object is in front, so it counts for both.
 */
public final class Cover {
    /** Chosen: the overlap over the union from which two boxes may be one object's. */
    private static final double SAME_OBJECT = 0.6;

    /** Chosen on MOT15, MOT17 and DanceTrack: the logarithm of the factor by which a full cover lowers the hazard. */
    private static final double HIDING = 2;

    private Cover() {}

    /**
     * What the other boxes of its frame do to a box.
     *
     * @param cover the greatest share of it that one of them covers
     * @param twin one that is nearly the same, and so perhaps on the same object
     */
    public record Overlap(double cover, @Nullable Node twin) {
        static final Overlap NONE = new Overlap(0, null);
    }

    private record Edges(Node node, double left, double top, double right, double bottom) {
        double area() {
            return (right - left) * (bottom - top);
        }

        void coveredBy(double common, @Nullable Node twin) {
            node.overlap = new Overlap(Math.max(node.overlap.cover, common / area()), twin);
        }
    }

    /**
     * Whether a box may be a second one on its twin's object. A detector's second guess at a class is its weaker one,
     * while two objects, as a rider and a bicycle, are the weaker in turn.
     */
    public static boolean mayDoubleTwin(Node box) {
        Node twin = box.overlap.twin();
        return twin != null
                && (box.detection.get(Attribute.CLASS).equals(twin.detection.get(Attribute.CLASS))
                        || box.detection.amplitude().orElse(0)
                                < twin.detection.amplitude().orElse(0));
    }

    /** A box that another overlaps is likelier to be missed next. */
    static double[] hazards(double[] inPlainView, Node box) {
        return box.overlap.cover() == 0
                ? inPlainView
                : Arrays.stream(inPlainView)
                        .map(hazard -> hazard * Math.exp(-HIDING * box.overlap.cover()))
                        .toArray();
    }

    /**
     * Gives each box of a frame its overlap. It sweeps from left to right, so the cost follows the pairs that overlap
     * in that direction.
     */
    static void measure(ScanNodes layer) {
        List<Edges> boxes = new ArrayList<>();
        for (Node node : layer.holdsBoxes() && !layer.reports ? layer.nodes : List.<Node>of()) {
            double[] box = ImageBox.bounds(node.place);
            boxes.add(new Edges(node, box[0], box[1], box[0] + box[2], box[1] + box[3]));
        }
        boxes.sort(Comparator.comparingDouble(Edges::left));
        for (int i = 0; i < boxes.size(); i++) {
            Edges one = boxes.get(i);
            for (int j = i + 1; j < boxes.size() && boxes.get(j).left < one.right; j++) {
                Edges other = boxes.get(j);
                double common = (Math.min(one.right, other.right) - other.left)
                        * Math.max(0, Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top));
                if (common > 0) {
                    boolean twins = common > SAME_OBJECT * (one.area() + other.area() - common);
                    one.coveredBy(common, twins ? other.node : one.node.overlap.twin);
                    other.coveredBy(common, twins ? one.node : other.node.overlap.twin);
                }
            }
        }
    }
}
