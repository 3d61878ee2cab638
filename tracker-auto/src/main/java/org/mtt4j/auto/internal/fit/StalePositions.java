package org.mtt4j.auto.internal.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.core.Detection;

/** Tells a feed that repeats a target's last position while no new one arrives from targets that stand still. */
final class StalePositions {
    private static final int LEAST_CASES = 3;

    private StalePositions() {}

    /** Whether whole positions repeat more often than single values, which rounding alone would not do. */
    static boolean areCommon(List<List<Node>> tracks) {
        int[] counts = new int[3];
        for (List<Node> track : tracks) {
            for (int i = 1; i < track.size(); i++) {
                counts[same(track.get(i - 1).detection, track.get(i).detection)]++;
            }
        }
        return counts[2] >= LEAST_CASES && counts[2] > counts[1];
    }

    /** How many of their first two values are equal. */
    private static int same(Detection one, Detection other) {
        int same = 0;
        for (int i = 0; i < Math.min(2, one.dimension()); i++) {
            same += one.value(i) == other.value(i) ? 1 : 0;
        }
        return same;
    }

    /**
     * Whether targets mostly make up for their repeats. After n of them, one that has moved on is n + 1 steps away, and
     * one that stood still is one step away; the geometric mean divides the two. On a grid a slow target repeats itself
     * too, and then moves by the finest step.
     */
    static boolean areMadeUp(List<List<Node>> tracks) {
        int cases = 0;
        int madeUp = 0;
        double finest = finestStep(tracks);
        for (List<Node> track : tracks) {
            double step = 0;
            int repeats = track.get(0).repeats.size();
            for (int i = 1; i < track.size(); i++) {
                Node last = track.get(i - 1);
                Node node = track.get(i);
                if (same(last.detection, node.detection) == 2) {
                    repeats++;
                    continue;
                }
                double way = distance(last, node);
                cases += repeats > 0 && step > 0 ? 1 : 0;
                madeUp +=
                        repeats > 0 && step > 0 && way > Math.max(2 * finest, step * Math.sqrt(repeats + 1.0)) ? 1 : 0;
                step = way / (repeats + 1);
                repeats = node.repeats.size();
            }
        }
        // A standard deviation above an even chance.
        return cases >= LEAST_CASES && 2 * madeUp > cases + Math.sqrt(cases);
    }

    private static double finestStep(List<List<Node>> tracks) {
        return tracks.stream()
                .flatMapToDouble(track ->
                        IntStream.range(1, track.size()).mapToDouble(i -> distance(track.get(i - 1), track.get(i))))
                .filter(way -> way > 0)
                .min()
                .orElse(0);
    }

    private static double distance(Node one, Node other) {
        return Math.hypot(one.place[0] - other.place[0], one.place.length > 1 ? one.place[1] - other.place[1] : 0);
    }
}
