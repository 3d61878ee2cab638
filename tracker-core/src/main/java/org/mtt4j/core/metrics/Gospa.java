package org.mtt4j.core.metrics;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.SparseCosts;

/**
 * The generalised OSPA distance with α = 2, and its parts (Rahmathullah, García-Fernández and Svensson,
 * "Generalized optimal sub-pattern assignment metric"). distanceᵖ = localisation + (missed + falseTargets)
 * cᵖ / 2.
 *
 * <pre>{@code
 * Gospa error = Gospa.between(List.of(new double[] {0, 0}), List.of(new double[] {3, 4}), 50, 2);
 * }</pre>
 *
 * @param distance in the units of the points
 * @param localisation the sum of dᵖ over the pairs closer than the cut-off c
 * @param missed true targets outside those pairs
 * @param falseTargets estimates outside those pairs
 */
public record Gospa(double distance, double localisation, int missed, int falseTargets) {

    /** With Euclidean distances. Cost: one distance per pair and a sparse assignment. */
    public static Gospa between(List<double[]> truth, List<double[]> estimates, double cutoff, double order) {
        return between(truth, estimates, cutoff, order, Gospa::euclidean);
    }

    /** With a distance of the caller's, for example on the circle or the globe. */
    public static <T> Gospa between(
            List<T> truth, List<T> estimates, double cutoff, double order, ToDoubleBiFunction<T, T> metric) {
        Checks.positive("cut-off", cutoff);
        if (Checks.finite("order", order) < 1) {
            throw new IllegalArgumentException("order must be at least 1, but is " + order);
        }
        SparseCosts costs = new SparseCosts(truth.size(), estimates.size());
        for (int i = 0; i < truth.size(); i++) {
            for (int j = 0; j < estimates.size(); j++) {
                double distance = Checks.nonNegative(
                        "distance between two points", metric.applyAsDouble(truth.get(i), estimates.get(j)));
                if (distance < cutoff) {
                    costs.add(i, j, Math.pow(distance / cutoff, order) - 1);
                }
            }
        }
        int[] partner = costs.solve();
        double localisation = 0;
        int pairs = 0;
        for (int i = 0; i < partner.length; i++) {
            if (partner[i] >= 0) {
                localisation += Math.pow(metric.applyAsDouble(truth.get(i), estimates.get(partner[i])), order);
                pairs++;
            }
        }
        int missed = truth.size() - pairs;
        int falseTargets = estimates.size() - pairs;
        return new Gospa(
                Math.pow(localisation + (missed + falseTargets) * Math.pow(cutoff, order) / 2, 1 / order),
                localisation,
                missed,
                falseTargets);
    }

    static double euclidean(double[] first, double[] second) {
        Checks.dimension("an estimate", second.length, first.length);
        double squares = 0;
        for (int i = 0; i < first.length; i++) {
            squares += (first[i] - second[i]) * (first[i] - second[i]);
        }
        return Math.sqrt(squares);
    }
}
