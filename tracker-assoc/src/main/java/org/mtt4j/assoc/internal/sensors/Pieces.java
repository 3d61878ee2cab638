package org.mtt4j.assoc.internal.sensors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.mtt4j.core.internal.Numbers;

/**
 * Finds the boxes of one camera that are pieces of an object: several that lie side by side, and together fill a box of the last frames. All numbers are chosen. Not thread-safe.
 */
public final class Pieces {
    /** The frames for which a box may stay in pieces. After those they are objects of their own. */
    public static final int FRAMES = 4;

    /** A box with more of the whole's area than this is the whole itself. */
    private static final double MOST_SHARE = 0.85;

    /** The least overlap over the union of the whole and the box around its pieces. */
    private static final double LEAST_OVERLAP = 0.75;

    /** The least and the most that the pieces' areas add up to, as a share of the box around them. */
    private static final double LEAST_COVERED = 0.85;

    private static final double MOST_EXCESS = 1.1;

    /** The least overlap over the union of one object's boxes in two frames in a row. */
    private static final double SAME_OBJECT = 0.6;

    /** A box, or the box around some pieces, and the frames for which it has been in pieces. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Whole(double[] box, int frames) {}

    /** Those of the last frame, and of the one before. */
    private List<Whole> last = List.of();

    private List<Whole> earlier = List.of();

    /** Takes the next frame's boxes, each as left, top, width and height. Tells which of them are pieces. */
    public boolean[] among(List<double[]> boxes) {
        boolean[] pieces = new boolean[boxes.size()];
        Integer[] order = new Integer[boxes.size()];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, Comparator.comparingDouble(i -> centre(boxes.get(i), 0)));
        List<Whole> present = new ArrayList<>();
        List<Integer> inside = new ArrayList<>();
        for (Whole whole : last) {
            double[] box = whole.box;
            inside.clear();
            int first = Numbers.firstWhere(order.length, at -> centre(boxes.get(order[at]), 0) > box[0]);
            for (int at = first; at < order.length && centre(boxes.get(order[at]), 0) < box[0] + box[2]; at++) {
                if (Math.abs(centre(boxes.get(order[at]), 1) - centre(box, 1)) < box[3] / 2) {
                    inside.add(order[at]);
                }
            }
            List<double[]> parts =
                    inside.size() > 1 ? inside.stream().map(boxes::get).toList() : List.of();
            if (!parts.isEmpty() && whole.frames < FRAMES && fill(parts, box) && hasLasted(box)) {
                inside.forEach(i -> pieces[i] = true);
                present.add(new Whole(around(parts), whole.frames + 1));
            }
        }
        boxes.forEach(box -> present.add(new Whole(box, 0)));
        earlier = last;
        last = present;
        return pieces;
    }

    /** A box of one frame alone may be two neighbours that the detector has merged. */
    private boolean hasLasted(double[] box) {
        return earlier.stream().anyMatch(before -> overlap(before.box, box) > SAME_OBJECT);
    }

    private static double centre(double[] box, int axis) {
        return box[axis] + box[2 + axis] / 2;
    }

    private static double area(double[] box) {
        return box[2] * box[3];
    }

    /** The area that two boxes share, over that of their union. */
    private static double overlap(double[] one, double[] other) {
        double common = 1;
        for (int axis = 0; axis < 2; axis++) {
            common *= Math.max(
                    0,
                    Math.min(one[axis] + one[2 + axis], other[axis] + other[2 + axis])
                            - Math.max(one[axis], other[axis]));
        }
        return common / (area(one) + area(other) - common);
    }

    private static double[] around(List<double[]> parts) {
        double[] around = parts.get(0).clone();
        for (double[] part : parts) {
            for (int axis = 0; axis < 2; axis++) {
                double high = Math.max(around[axis] + around[2 + axis], part[axis] + part[2 + axis]);
                around[axis] = Math.min(around[axis], part[axis]);
                around[2 + axis] = high - around[axis];
            }
        }
        return around;
    }

    private static boolean fill(List<double[]> parts, double[] whole) {
        double sum = 0;
        for (double[] part : parts) {
            if (area(part) > MOST_SHARE * area(whole)) {
                return false;
            }
            sum += area(part);
        }
        double[] around = around(parts);
        return overlap(around, whole) > LEAST_OVERLAP
                && sum > LEAST_COVERED * area(around)
                && sum < MOST_EXCESS * area(around);
    }
}
