package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attribute;

/**
 * How much of each box in a frame another overlaps. Boxes do not tell which object is in front, so it counts for both.
 */
public final class Cover {
    /** Chosen: the overlap over the union from which two boxes may be one object's. */
    private static final double SAME_OBJECT = 0.6;

    /** Chosen: the overlap from which the later of two boxes with one score counts as the weaker. */
    private static final double COPY = 0.78;

    /**
     * Chosen: the overlap from which only their scores tell two boxes apart. A detector suppresses such pairs of one
     * class.
     */
    private static final double SAME_BOX = 0.72;

    /** Chosen on MOT15, MOT17 and DanceTrack: the logarithm of the factor by which a full cover lowers the hazard. */
    private static final double HIDING = 2;

    /** Chosen: an object of its own is detected in this share of its twin's frames. */
    private static final double STEADY = 0.8;

    /** Chosen: the detections that it may lack besides, since two objects are seldom first seen in one frame. */
    private static final int EARLY = 4;

    /** Chosen: the weaker of two twins tends to stay so, which keeps their tracks from changing places. */
    private static final double RANK_CHANGE = -4;

    private Cover() {}

    /**
     * What the other boxes of its frame do to a box.
     *
     * @param cover the greatest share of it that one of them covers
     * @param twin one that is nearly the same, and so perhaps on the same object
     * @param rank of its score against the twin's
     */
    public record Overlap(double cover, @Nullable Node twin, Rank rank) {
        public static final Overlap NONE = new Overlap(0, null, Rank.FIRST);

        public boolean weaker() {
            return rank != Rank.FIRST;
        }
    }

    /** How a box's score compares with its twin's. Saved states hold the order of these. */
    public enum Rank {
        /** It is not lower, or there is no twin. */
        FIRST,
        /** It is lower, and the two differ in place or size. */
        SECOND,
        /** It is lower, and nothing else tells the two apart. */
        SECOND_ALIKE
    }

    private record Edges(Node node, double left, double top, double right, double bottom) {
        double area() {
            return (right - left) * (bottom - top);
        }

        void coveredBy(double common, Edges other) {
            double cover = Math.max(node.overlap.cover, common / area());
            double likeness = common / (area() + other.area() - common);
            double lead = node.detection.amplitude().orElse(0)
                    - other.node.detection.amplitude().orElse(0);
            boolean weaker = lead < 0 || (lead == 0 && likeness > COPY && node.position > other.node.position);
            node.overlap = likeness > SAME_OBJECT
                    ? new Overlap(
                            cover,
                            other.node,
                            !weaker ? Rank.FIRST : likeness > SAME_BOX ? Rank.SECOND_ALIKE : Rank.SECOND)
                    : new Overlap(cover, node.overlap.twin, node.overlap.rank);
        }
    }

    /** What a detection says of whether its track is a second one on another's object. */
    public enum Duplicate {
        /** It has another class and no lower score, or its track is the longer. */
        NO,
        /** It has the same class or the lower score, and its track has been as steadily there as the other. */
        NOT_WHILE_STEADY,
        /** It has the same class and the lower score. */
        YES,
        /** It has either, and its track is there for only part of the time. */
        UNSTEADY
    }

    /**
     * A box is a second one on its twin's object if two of three signs say so: it has the same class, it has the lower
     * score, and it is there for only part of the time. A track that was once so stays unsteady.
     *
     * @param length the detections of its track, and one for each gap, so that lone misses count for little and spells
     *     do
     * @param twinLength those of its twin's track
     */
    public static Duplicate duplicate(Node box, double length, double twinLength) {
        Node twin = box.overlap.twin();
        boolean sameClass =
                twin != null && box.detection.get(Attribute.CLASS).equals(twin.detection.get(Attribute.CLASS));
        if (!(sameClass || box.overlap.weaker()) || twinLength < STEADY * length) {
            return Duplicate.NO;
        }
        if (length + EARLY < STEADY * twinLength) {
            return Duplicate.UNSTEADY;
        }
        return sameClass && box.overlap.weaker() ? Duplicate.YES : Duplicate.NOT_WHILE_STEADY;
    }

    /** The logarithm of the chance that a track's next box keeps or changes its rank against a twin. */
    static double logRankChange(Node last, Node next) {
        boolean bothClear = last.overlap.rank != Rank.SECOND && next.overlap.rank != Rank.SECOND;
        return bothClear && last.overlap.rank != next.overlap.rank ? RANK_CHANGE : 0;
    }

    /** A box that another overlaps is likelier to be missed next. */
    public static double[] hazards(double[] inPlainView, Node box) {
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
    public static void measure(List<Node> nodes, List<double[]> bounds) {
        List<Edges> boxes = new ArrayList<>();
        for (double[] box : bounds) {
            boxes.add(new Edges(nodes.get(boxes.size()), box[0], box[1], box[0] + box[2], box[1] + box[3]));
        }
        boxes.sort(Comparator.comparingDouble(Edges::left));
        for (int i = 0; i < boxes.size(); i++) {
            Edges one = boxes.get(i);
            for (int j = i + 1; j < boxes.size() && boxes.get(j).left < one.right; j++) {
                Edges other = boxes.get(j);
                double common = (Math.min(one.right, other.right) - other.left)
                        * Math.max(0, Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top));
                if (common > 0) {
                    one.coveredBy(common, other);
                    other.coveredBy(common, one);
                }
            }
        }
    }
}
