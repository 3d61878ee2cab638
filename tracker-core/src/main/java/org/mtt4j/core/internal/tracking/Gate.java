package org.mtt4j.core.internal.tracking;

import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.mtt4j.core.internal.Checks;

/** The size of a gate, by the share of a target's detections that it should hold. */
public final class Gate {
    private final double probability;
    private final double[] thresholds = new double[16];

    public Gate(double probability) {
        this.probability = Checks.fraction("gate probability", probability);
    }

    public double probability() {
        return probability;
    }

    /** The squared Mahalanobis distance at the gate's edge: a chi-square quantile. */
    public double threshold(int dimension) {
        if (dimension >= thresholds.length) {
            return quantile(dimension);
        }
        if (thresholds[dimension] == 0) {
            thresholds[dimension] = quantile(dimension);
        }
        return thresholds[dimension];
    }

    private double quantile(int dimension) {
        return dimension == 2
                ? -2 * Math.log1p(-probability)
                : new ChiSquaredDistribution(null, dimension).inverseCumulativeProbability(probability);
    }
}
