package org.mtt4j.assoc;

import java.util.Arrays;
import java.util.Optional;
import org.mtt4j.core.internal.Numbers;

/**
 * The forward and backward pass of exact JPDA. A layer holds one weight for each set of taken items, as a
 * bit mask; every layer is rescaled, so long products do not underflow.
 */
final class PermanentSweep {
    private static final double LEAST_TRUSTED = 1e-280;
    private final SweepPlan plan;
    private final MatchingGraph graph;
    private final double[] stay;
    private final double[] probabilities;
    private final double[][] layers;

    private PermanentSweep(SweepPlan plan) {
        this.plan = plan;
        graph = plan.graph;
        stay = new double[graph.steps()];
        layers = new double[graph.steps()][];
        probabilities = new double[graph.weight.length];
    }

    /** The probability of each pair; empty if underflow has eaten the weight of all events. */
    static Optional<double[]> marginals(SweepPlan plan) {
        PermanentSweep sweep = new PermanentSweep(plan);
        sweep.forward();
        return sweep.backward() ? Optional.of(sweep.probabilities) : Optional.empty();
    }

    private void forward() {
        double[] layer = {1};
        for (int position = 0; position < graph.steps(); position++) {
            int step = plan.order[position];
            double[] before = resize(layer, position);
            layers[position] = before;
            // An item of this step alone changes no mask, so taking it counts with staying alone.
            stay[step] = graph.stepAlone[step];
            for (int edge = graph.start[step]; edge < graph.start[step + 1]; edge++) {
                if (plan.bit[graph.item[edge]] == 0) {
                    stay[step] += graph.weight[edge] / graph.itemAlone[graph.item[edge]];
                }
            }
            layer = scaled(before, stay[step]);
            for (int edge = graph.start[step]; edge < graph.start[step + 1]; edge++) {
                if (plan.bit[graph.item[edge]] != 0) {
                    take(before, layer, plan.bit[graph.item[edge]], graph.weight[edge]);
                }
            }
            for (int edge = graph.start[step]; edge < graph.start[step + 1]; edge++) {
                if (ends(edge, position)) {
                    release(layer, plan.bit[graph.item[edge]], graph.itemAlone[graph.item[edge]]);
                }
            }
            rescale(layer);
        }
    }

    private boolean backward() {
        double[] layer = {1};
        for (int position = graph.steps() - 1; position >= 0; position--) {
            int step = plan.order[position];
            double[] after = resize(layer, position);
            double[] before = layers[position];
            for (int edge = graph.start[step]; edge < graph.start[step + 1]; edge++) {
                if (ends(edge, position)) {
                    reopen(after, plan.bit[graph.item[edge]], graph.itemAlone[graph.item[edge]]);
                }
            }
            double unchanged = 0;
            for (int mask = 0; mask < after.length; mask++) {
                unchanged += before[mask] * after[mask];
            }
            layer = scaled(after, stay[step]);
            double total = unchanged * stay[step];
            for (int edge = graph.start[step]; edge < graph.start[step + 1]; edge++) {
                int bit = plan.bit[graph.item[edge]];
                double mass = graph.weight[edge]
                        * (bit == 0
                                ? unchanged / graph.itemAlone[graph.item[edge]]
                                : takeBack(before, after, layer, bit, graph.weight[edge]));
                probabilities[graph.pair[edge]] = mass;
                total += bit == 0 ? 0 : mass;
            }
            if (!(total > LEAST_TRUSTED && total < Double.POSITIVE_INFINITY)) {
                return false;
            }
            for (int edge = graph.start[step]; edge < graph.start[step + 1]; edge++) {
                probabilities[graph.pair[edge]] /= total;
            }
            rescale(layer);
        }
        return true;
    }

    private boolean ends(int edge, int position) {
        return plan.bit[graph.item[edge]] != 0 && plan.lastPosition[graph.item[edge]] == position;
    }

    private double[] resize(double[] layer, int position) {
        int size = 1 << plan.width[position];
        return layer.length == size ? layer : Arrays.copyOf(layer, size);
    }

    private static double[] scaled(double[] layer, double factor) {
        double[] result = new double[layer.length];
        for (int mask = 0; mask < layer.length; mask++) {
            result[mask] = factor * layer[mask];
        }
        return result;
    }
    // In the loops below, k + (k & -bit) is the k-th mask in which the bit is clear.

    private static void take(double[] before, double[] after, int bit, double weight) {
        for (int k = 0; k < before.length / 2; k++) {
            int mask = k + (k & -bit);
            after[mask + bit] += weight * before[mask];
        }
    }

    /**
     * The backward form of {@link #take}; also returns the weight of the events through this edge, less the
     * edge's own.
     */
    private static double takeBack(double[] forward, double[] after, double[] before, int bit, double weight) {
        double through = 0;
        for (int k = 0; k < after.length / 2; k++) {
            int mask = k + (k & -bit);
            double rest = after[mask + bit];
            before[mask] += weight * rest;
            through += forward[mask] * rest;
        }
        return through;
    }

    private static void release(double[] layer, int bit, double alone) {
        for (int k = 0; k < layer.length / 2; k++) {
            int mask = k + (k & -bit);
            layer[mask] = alone * layer[mask] + layer[mask + bit];
            layer[mask + bit] = 0;
        }
    }

    private static void reopen(double[] layer, int bit, double alone) {
        for (int k = 0; k < layer.length / 2; k++) {
            int mask = k + (k & -bit);
            layer[mask + bit] = layer[mask];
            layer[mask] *= alone;
        }
    }

    private static void rescale(double[] layer) {
        double sum = Numbers.sum(layer);
        if (sum > 1e10 || sum < 1e-10) {
            for (int mask = 0; mask < layer.length; mask++) {
                layer[mask] /= sum;
            }
        }
    }
}
