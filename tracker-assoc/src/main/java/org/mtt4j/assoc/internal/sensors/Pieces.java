package org.mtt4j.assoc.internal.sensors;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.mtt4j.core.internal.Numbers;

/**
 * Finds the boxes of one camera that are pieces of an object: several that lie side by side, and together fill a box
 * of a recent frame. All numbers are chosen. Not thread-safe.
 */
public final class Pieces {
    /** The frames for which a box may stay in pieces. After those they are objects of their own. */
    public static final int FRAMES = 4;

    /** A box with more of the whole's area than this is the whole itself. */
    private static final double MOST_SHARE = 0.85;

    /** The least overlap over the union of the whole and the box around its pieces. */
    private static final double LEAST_OVERLAP = 0.85;

    /** The most by which the pieces' areas add up to more than the box around them. */
    private static final double MOST_EXCESS = 1.1;

    private final Deque<List<double[]>> recent = new ArrayDeque<>();

    /** Takes the next frame's boxes, each as left, top, width and height. Tells which of them are pieces. */
    public boolean[] among(List<double[]> boxes) {
        boolean[] pieces = new boolean[boxes.size()];
        Integer[] order = new Integer[boxes.size()];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, Comparator.comparingDouble(i -> centre(boxes.get(i), 0)));
        List<Integer> inside = new ArrayList<>();
        for (List<double[]> frame : recent) {
            for (double[] whole : frame) {
                inside.clear();
                int first = Numbers.firstWhere(order.length, at -> centre(boxes.get(order[at]), 0) > whole[0]);
                for (int at = first; at < order.length && centre(boxes.get(order[at]), 0) < whole[0] + whole[2]; at++) {
                    if (Math.abs(centre(boxes.get(order[at]), 1) - centre(whole, 1)) < whole[3] / 2) {
                        inside.add(order[at]);
                    }
                }
                if (inside.size() > 1 && fill(inside.stream().map(boxes::get).toList(), whole)) {
                    inside.forEach(i -> pieces[i] = true);
                }
            }
        }
        recent.addLast(boxes);
        if (recent.size() > FRAMES) {
            recent.removeFirst();
        }
        return pieces;
    }

    private static double centre(double[] box, int axis) {
        return box[axis] + box[2 + axis] / 2;
    }

    private static boolean fill(List<double[]> parts, double[] whole) {
        double area = whole[2] * whole[3];
        double sum = 0;
        for (double[] part : parts) {
            if (part[2] * part[3] > MOST_SHARE * area) {
                return false;
            }
            sum += part[2] * part[3];
        }
        double around = 1;
        double common = 1;
        for (int axis = 0; axis < 2; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (double[] part : parts) {
                low = Math.min(low, part[axis]);
                high = Math.max(high, part[axis] + part[2 + axis]);
            }
            around *= high - low;
            common *= Math.min(high, whole[axis] + whole[2 + axis]) - Math.max(low, whole[axis]);
        }
        return common > LEAST_OVERLAP * (area + around - common)
                && sum > LEAST_OVERLAP * around
                && sum < MOST_EXCESS * around;
    }
}
