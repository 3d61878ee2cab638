package org.mtt4j.core.simulation;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mtt4j.core.Scan;

/**
 * One run of a {@link Scenario}.
 *
 * @param scans in time order; detection ids count from 1
 * @param truth every live target at every scan, or at each of its own reports
 * @param targetOfDetection by detection id; clutter has no entry
 */
public record Simulation(List<Scan> scans, List<TruthPoint> truth, Map<Long, Integer> targetOfDetection) {
    /** Copies what it is given. */
    public Simulation {
        scans = List.copyOf(scans);
        truth = List.copyOf(truth);
        targetOfDetection = Collections.unmodifiableMap(new TreeMap<>(targetOfDetection));
    }

    /** The [x, y] of the targets at exactly this time. Cost: a pass over the truth. */
    public List<double[]> positionsAt(double time) {
        return truth.stream()
                .filter(point -> point.time() == time)
                .map(point -> new double[] {point.x(), point.y()})
                .toList();
    }
}
