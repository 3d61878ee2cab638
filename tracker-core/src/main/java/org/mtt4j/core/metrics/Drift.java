package org.mtt4j.core.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;

/**
 * The motion that all targets share, as when a stage or a sample drifts: the running sum of their mean step. Statistics
 * of displacement need it taken off (Crocker and Grier, "Methods of digital video microscopy for colloidal studies").
 * With n targets it holds 1/n of each one's own motion. Cost: O(rows log rows), plus the intervals that each step
 * spans.
 */
public final class Drift {
    private Drift() {}

    /**
     * By each time at which a track has a row, the drift since the first, in the positions' unit. The tracks'
     * detections must be positions on so many axes. A step over several intervals counts, in equal parts, only in those
     * that have no step of their own.
     */
    public static NavigableMap<Double, double[]> of(List<Trajectory> tracks, int axes) {
        double[] times = tracks.stream()
                .flatMap(track -> track.points().stream())
                .mapToDouble(Track::time)
                .sorted()
                .distinct()
                .toArray();
        // For the interval before each time, the sums of the steps and then their counts: of those that span it alone,
        // and of the parts of longer ones.
        double[][] whole = new double[times.length][2 * axes];
        double[][] parts = new double[times.length][2 * axes];
        for (Trajectory track : tracks) {
            List<Track> rows = track.points().stream()
                    .filter(row -> row.detection().isPresent())
                    .toList();
            for (int k = 1; k < rows.size(); k++) {
                int from = Arrays.binarySearch(times, rows.get(k - 1).time());
                int to = Arrays.binarySearch(times, rows.get(k).time());
                for (int at = from + 1; at <= to; at++) {
                    addStep(
                            rows.get(k - 1).detection().orElseThrow(),
                            rows.get(k).detection().orElseThrow(),
                            (times[at] - times[at - 1]) / (times[to] - times[from]),
                            to == from + 1 ? whole[at] : parts[at]);
                }
            }
        }
        NavigableMap<Double, double[]> drift = new TreeMap<>();
        double[] total = new double[axes];
        for (int at = 0; at < times.length; at++) {
            double[] sums = whole[at][axes] > 0 ? whole[at] : parts[at];
            Arrays.setAll(total, axis -> total[axis] + sums[axis] / Math.max(1, sums[axes + axis]));
            drift.put(times[at], total.clone());
        }
        return drift;
    }

    private static void addStep(Detection from, Detection to, double share, double[] sums) {
        int axes = sums.length / 2;
        for (int axis = 0; axis < Math.min(axes, Math.min(from.dimension(), to.dimension())); axis++) {
            sums[axis] += share * (to.value(axis) - from.value(axis));
            sums[axes + axis]++;
        }
    }
}
