package org.mtt4j.core.metrics;

import java.util.List;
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
}
