package org.mtt4j.core.metrics;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;

/**
 * The OSPA distance between two sets (Schuhmacher, Vo and Vo, "A consistent metric for performance
 * evaluation of multi-object filters"), from 0 to the cut-off; 0 when both are empty. It costs what {@link
 * Gospa} does.
 */
public final class Ospa {
    private Ospa() {}

    /** With Euclidean distances. */
    public static double between(List<double[]> truth, List<double[]> estimates, double cutoff, double order) {
        return between(truth, estimates, cutoff, order, Gospa::euclidean);
    }

    /** With a distance of the caller's. */
    public static <T> double between(
            List<T> truth, List<T> estimates, double cutoff, double order, ToDoubleBiFunction<T, T> metric) {
        Gospa parts = Gospa.between(truth, estimates, cutoff, order, metric);
        int larger = Math.max(truth.size(), estimates.size());
        return larger == 0
                ? 0
                : Math.pow(
                        (parts.localisation()
                                        + Math.max(parts.missed(), parts.falseTargets()) * Math.pow(cutoff, order))
                                / larger,
                        1 / order);
    }

    /**
     * OSPA(2): the same between whole tracks, each a map from time to place. Two tracks are as far apart as their
     * cut-off distance is on average over the times at which either exists (Beard, Vo and Vo, "OSPA(2): using the OSPA
     * metric to evaluate multi-target tracking performance").
     */
    public static <K, T> double betweenTracks(
            List<Map<K, T>> truth,
            List<Map<K, T>> estimates,
            double cutoff,
            double order,
            ToDoubleBiFunction<T, T> metric) {
        return between(truth, estimates, cutoff, order, (one, other) -> {
            double saved = 0;
            int common = 0;
            for (Map.Entry<K, T> point : one.entrySet()) {
                T theirs = other.get(point.getKey());
                if (theirs != null) {
                    common++;
                    saved += 1 - Math.pow(Math.min(1, metric.applyAsDouble(point.getValue(), theirs) / cutoff), order);
                }
            }
            return common == 0
                    ? cutoff
                    : cutoff * Math.pow(Math.max(0, 1 - saved / (one.size() + other.size() - common)), 1 / order);
        });
    }
}
