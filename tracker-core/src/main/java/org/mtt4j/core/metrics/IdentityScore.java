package org.mtt4j.core.metrics;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mtt4j.core.internal.SparseCosts;

/**
 * How well tracks keep identities, counted over detections (after Ristani and others, "Performance measures
 * and a data set for multi-target, multi-camera tracking").
 *
 * @param matched IDTP: the detections that targets and tracks share under their best one-to-one pairing
 * @param detections all detections of targets
 * @param claimed all claims of a detection by a track; a detection in two tracks counts twice
 */
public record IdentityScore(long matched, long detections, long claimed) {

    /**
     * Scores the detection ids that each track claims against the target of each detection id. Ids without a
     * target are clutter. Cost: one sparse assignment.
     */
    public static IdentityScore of(Map<Long, ?> targetOfDetection, Collection<? extends Collection<Long>> tracks) {
        Map<Object, Integer> columns = new HashMap<>();
        List<Map<Integer, Integer>> shared = new ArrayList<>();
        long claimed = 0;
        for (Collection<Long> track : tracks) {
            Map<Integer, Integer> counts = new TreeMap<>();
            for (Long detection : new LinkedHashSet<>(track)) {
                Object target = targetOfDetection.get(detection);
                if (target != null) {
                    counts.merge(columns.computeIfAbsent(target, key -> columns.size()), 1, Integer::sum);
                }
            }
            claimed += track.size();
            shared.add(counts);
        }
        return new IdentityScore(bestPairing(shared, columns.size()), targetOfDetection.size(), claimed);
    }

    /** The largest total count that a one-to-one pairing of rows and columns collects. */
    static long bestPairing(List<Map<Integer, Integer>> counts, int columns) {
        SparseCosts costs = new SparseCosts(counts.size(), columns);
        for (int row = 0; row < counts.size(); row++) {
            for (Map.Entry<Integer, Integer> entry : counts.get(row).entrySet()) {
                costs.add(row, entry.getKey(), -entry.getValue());
            }
        }
        int[] partner = costs.solve();
        return IntStream.range(0, partner.length)
                .mapToLong(row -> counts.get(row).getOrDefault(partner[row], 0))
                .sum();
    }

    /** IDF1, from 0 to 1; 1 when there is nothing to find and nothing is claimed. */
    public double idf1() {
        return detections + claimed == 0 ? 1 : 2.0 * matched / (detections + claimed);
    }
}
