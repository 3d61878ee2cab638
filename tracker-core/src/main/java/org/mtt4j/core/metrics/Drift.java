package org.mtt4j.core.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;

/**
 * The motion that all targets share, as when a stage or a sample drifts: the running sum of their mean step. Statistics
 * of displacement need it taken off (Crocker and Grier, "Methods of digital video microscopy for colloidal studies").
 * With n targets it holds 1/n of each one's own motion. Cost: O(rows log times).
 */
public final class Drift {
    private Drift() {}

    /**
     * By each time at which a track has a row, the drift since the first, in the positions' unit. The tracks'
     * detections must be positions on so many axes. A step counts if its two detections are at consecutive times.
     */
    public static NavigableMap<Double, double[]> of(List<Trajectory> tracks, int axes) {
        NavigableMap<Double, double[]> drift = new TreeMap<>();
        // At first, the sum of the steps into each time, and then their count.
        tracks.forEach(track ->
                track.points().forEach(row -> drift.computeIfAbsent(row.time(), unused -> new double[2 * axes])));
        for (Trajectory track : tracks) {
            for (int k = 1; k < track.points().size(); k++) {
                Track last = track.points().get(k - 1);
                Track row = track.points().get(k);
                if (last.detection().isPresent()
                        && row.detection().isPresent()
                        && Objects.equals(drift.lowerKey(row.time()), last.time())) {
                    addStep(
                            last.detection().get(),
                            row.detection().get(),
                            Objects.requireNonNull(drift.get(row.time())));
                }
            }
        }
        double[] total = new double[axes];
        drift.replaceAll((time, sums) -> {
            Arrays.setAll(total, axis -> total[axis] + sums[axis] / Math.max(1, sums[axes + axis]));
            return total.clone();
        });
        return drift;
    }

    private static void addStep(Detection from, Detection to, double[] sums) {
        int axes = sums.length / 2;
        for (int axis = 0; axis < Math.min(axes, Math.min(from.dimension(), to.dimension())); axis++) {
            sums[axis] += to.value(axis) - from.value(axis);
            sums[axes + axis]++;
        }
    }
}
