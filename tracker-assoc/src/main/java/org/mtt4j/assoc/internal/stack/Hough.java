package org.mtt4j.assoc.internal.stack;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.IntList;
import org.mtt4j.core.internal.PointIndex;
import org.mtt4j.core.internal.tracking.Look;

/**
 * Starts tracks by a Hough transform with M of N. A new contact fixes the position, so the earlier ones vote in
 * velocity alone; cells exist only where a vote falls, are as wide as the noise, and each scan votes once per cell.
 * Strays go by their index.
 */
final class Hough {
    private static final int MOST_VOTERS = 64;
    private static final int[] NO_LINE = {};

    private final Look<?> look;
    private final MotionModel motion;
    private final Strays strays;
    private final int hits;
    private final int axes;
    private final double threshold;
    private final PointIndex index;
    private final double[] reach;
    private final Map<Double, DMatrixRMaj> wanderByGap = new HashMap<>();

    /** The strays that are there now get a vote; a line needs this many hits. */
    Hough(Look<?> look, int hits, Strays strays) {
        this.look = look;
        this.hits = hits;
        this.strays = strays;
        motion = look.setup().filter().motion();
        axes = motion.axes();
        threshold = look.setup().gate().threshold(axes);
        double[] places = new double[axes * strays.size()];
        reach = new double[axes];
        for (int i = 0; i < strays.size(); i++) {
            for (int axis = 0; axis < axes; axis++) {
                places[axes * i + axis] = strays.place(i, axis);
                reach[axis] =
                        Math.max(reach[axis], strays.spread(i, axis, look.scan().time()));
            }
        }
        index = PointIndex.of(places, axes, look.setup().workers());
    }

    /** The best cell through a stray of this scan, oldest first and that one last; empty if it has under M votes. */
    int[] line(int anchor) {
        int[] voters = voters(anchor);
        int[] best = NO_LINE;
        double bestCost = Double.POSITIVE_INFINITY;
        for (int c = 0; c < voters.length && voters.length - c + 1 >= hits; c++) {
            int[] cell = new int[voters.length - c + 1];
            cell[0] = voters[c];
            int votes = 1;
            double cost = speedCost(cell[0], anchor);
            double lastMisfit = 0;
            for (int d = c + 1; d < voters.length; d++) {
                long tick = strays.tick(voters[d]);
                double misfit =
                        tick > strays.tick(cell[0]) ? misfit(cell[0], voters[d], anchor) : Double.POSITIVE_INFINITY;
                boolean again = tick == strays.tick(cell[votes - 1]);
                if (misfit > threshold || (again && misfit >= lastMisfit)) {
                    continue;
                }
                if (again) {
                    votes--;
                    cost -= lastMisfit;
                }
                cell[votes++] = voters[d];
                cost += misfit;
                lastMisfit = misfit;
            }
            cell[votes++] = anchor;
            if (votes > best.length || (votes == best.length && cost < bestCost)) {
                best = Arrays.copyOf(cell, votes);
                bestCost = cost;
            }
        }
        return best.length < hits ? NO_LINE : best;
    }

    /** The strays that could have moved to the anchor, oldest first. */
    private int[] voters(int anchor) {
        double[] low = new double[axes];
        double[] high = new double[axes];
        for (int axis = 0; axis < axes; axis++) {
            double half = Math.sqrt(threshold * (reach[axis] + strays.variance(anchor, axis)));
            low[axis] = strays.place(anchor, axis) - half;
            high[axis] = strays.place(anchor, axis) + half;
        }
        IntList near = new IntList();
        index.find(low, high, near);
        int[] voters = near.toArray();
        int count = 0;
        for (int k = 0; k < voters.length; k++) {
            int i = voters[k];
            if (strays.time(i) < strays.time(anchor)
                    && speedCost(i, anchor) <= threshold
                    && !strays.isUsed(i)
                    && strays.tick(i) < strays.tick(anchor)) {
                voters[count++] = i;
            }
        }
        Arrays.sort(voters, 0, count);
        if (count <= MOST_VOTERS) {
            return Arrays.copyOf(voters, count);
        }
        look.approximate();
        long all = count;
        return IntStream.range(0, MOST_VOTERS)
                .map(k -> voters[(int) (k * all / MOST_VOTERS)])
                .toArray();
    }

    private double speedCost(int stray, int anchor) {
        double cost = 0;
        for (int axis = 0; axis < axes; axis++) {
            double moved = strays.place(stray, axis) - strays.place(anchor, axis);
            cost += moved * moved / (strays.spread(stray, axis, strays.time(anchor)) + strays.variance(anchor, axis));
        }
        return cost;
    }

    /** The squared distance, in its own noise, of a vote from the line between the other two. */
    private double misfit(int first, int voter, int last) {
        double since = strays.time(voter) - strays.time(first);
        double share = since / (strays.time(last) - strays.time(first));
        DMatrixRMaj wander =
                wanderByGap.computeIfAbsent(Math.min(since, strays.time(last) - strays.time(voter)), motion::noise);
        double cost = 0;
        for (int axis = 0; axis < axes; axis++) {
            double off = strays.place(voter, axis)
                    - (1 - share) * strays.place(first, axis)
                    - share * strays.place(last, axis);
            cost += off
                    * off
                    / (strays.variance(voter, axis)
                            + (1 - share) * (1 - share) * strays.variance(first, axis)
                            + share * share * strays.variance(last, axis)
                            + wander.get(axis, axis));
        }
        return cost;
    }
}
