package org.mtt4j.assoc.trellis;

import java.util.List;
import java.util.stream.IntStream;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Checks;

/** The result of a {@link FixedCountTrellis}: the best paths for each number of targets. Immutable. */
public final class Census {
    private final List<List<TrellisPath>> paths;
    private final double[] namingCost;
    private final boolean approximate;

    Census(List<List<TrellisPath>> paths, double[] namingCost, boolean approximate) {
        this.paths = paths;
        this.namingCost = namingCost;
        this.approximate = approximate;
    }

    /** With so many nats added to the cost of naming any path. */
    Census charged(double nats) {
        return new Census(
                paths,
                IntStream.range(0, namingCost.length)
                        .mapToDouble(m -> m == 0 ? 0 : namingCost[m] + nats)
                        .toArray(),
                approximate);
    }

    /** The number of targets by {@link CountRule#GATED}. */
    public int count() {
        return count(CountRule.GATED);
    }

    /** The number of targets by this rule. */
    public int count(CountRule rule) {
        return switch (rule) {
            case PRINTED -> shortest(0, 0);
            case PENALISED -> shortest(0, 1);
            case GATED -> shortest(0, 1) == 0 ? 0 : shortest(1, 0);
        };
    }

    private int shortest(int least, double penalty) {
        int best = least;
        for (int m = least + 1; m <= largestCount(); m++) {
            if (length(m) + penalty * namingCost[m] < length(best) + penalty * namingCost[best]) {
                best = m;
            }
        }
        return best;
    }

    /** The most targets that were tried: no more than the emptiest scan has detections. */
    public int largestCount() {
        return paths.size() - 1;
    }

    /** The shortest description with this many targets, in nats. */
    public double length(int targets) {
        return paths(targets).get(0).length();
    }

    /** The best paths with this many targets, best first. */
    public List<TrellisPath> paths(int targets) {
        return paths.get(Checks.between("number of targets", targets, 0, largestCount()));
    }

    /** The tracks of the best path with {@link #count()} targets. */
    public List<Trajectory> tracks() {
        return paths(count()).get(0).tracks();
    }

    /** Whether the search passed its capacity and dropped nodes that the beam would have kept. */
    public boolean isApproximate() {
        return approximate;
    }
}
