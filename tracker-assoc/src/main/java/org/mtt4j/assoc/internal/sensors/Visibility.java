package org.mtt4j.assoc.internal.sensors;

import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.StickyChain;

/**
 * How well a sensor sees one target. In class k a look misses it with the chance (1 − Pd)^γ, where γ = 4⁻ᵏ: the first
 * class is in plain view, the next ones are faint, and the last are hidden. The mixture gives gaps a heavy tail.
 */
public final class Visibility {
    public static final int CLASSES = 6;

    /** No look is certain to detect. */
    public static final double MOST_DETECTION_PROBABILITY = 0.999;

    /** Chosen: one look in a hundred begins a hiding, and each longer kind is half as common. */
    public static final StickyChain USUAL = new StickyChain(
            new double[] {0.6, 0.2, 0.1, 0.05, 0.03, 0.02},
            new double[] {0.02, 0.2, 1, 2, 2, 2},
            new double[] {0.9, 0.06, 0.02, 0.01, 0.005, 0.005});

    /** Chosen: one of several sensors may well not see a target at all, and for long. */
    public static final StickyChain AMONG_SEVERAL = new StickyChain(
            new double[] {0.4, 0.15, 0.1, 0.05, 0.05, 0.25},
            new double[] {0.02, 0.1, 0.2, 0.2, 0.1, 0.02},
            new double[] {0.5, 0.1, 0.05, 0.05, 0.05, 0.25});

    private Visibility() {}

    /** γ of a class. */
    public static double exponent(int visibility) {
        return 1.0 / (1 << (2 * visibility));
    }

    /** −ln(1 − Pd), which adds up over looks. */
    public static double hazard(double detectionProbability) {
        return 0 - Math.log(1 - Math.min(MOST_DETECTION_PROBABILITY, detectionProbability));
    }

    /**
     * Multiplies the weight of each class, from this index on, by the chance that looks with the first total hazard all
     * miss, and that one with the second then detects. Returns the sum.
     */
    public static double weigh(double[] weights, int at, double missed, double detected) {
        double miss = hiddenMiss(missed);
        double undetected = detected == Double.POSITIVE_INFINITY ? 0 : hiddenMiss(detected);
        double total = 0;
        for (int k = at + CLASSES - 1; k >= at; k--) {
            weights[k] = weights[k] * miss * (1 - undetected) + Double.MIN_NORMAL;
            total += weights[k];
            miss = fourthPower(miss);
            undetected = fourthPower(undetected);
        }
        return total;
    }

    /**
     * The chance that looks with this total hazard all miss, given the probabilities of the classes from this index on.
     */
    public static double missed(double[] classes, int at, double hazard) {
        double miss = hiddenMiss(hazard);
        double missed = 0;
        for (int k = at + CLASSES - 1; k >= at; k--) {
            missed += classes[k] * miss;
            miss = fourthPower(miss);
        }
        return missed;
    }

    /** For the last class. */
    private static double hiddenMiss(double hazard) {
        return hazard == 0 ? 1 : Math.exp(-hazard * exponent(CLASSES - 1));
    }

    /** Underflow to numbers below the normal ones is slow, so a negligible chance is 0. */
    private static double fourthPower(double chance) {
        return chance < 1e-60 ? 0 : chance * chance * (chance * chance);
    }

    /** Targets that are in plain view, except that a look begins a hiding of this mean length with this chance. */
    public static StickyChain hiding(double chance, double looks, double detectionProbability) {
        int hidden = (int)
                Numbers.clamp(Math.rint(Math.log(looks * hazard(detectionProbability)) / Math.log(4)), 1, CLASSES - 1);
        double[] weights = new double[CLASSES];
        weights[0] = 1 - chance;
        weights[hidden] = chance;
        return new StickyChain(weights, Numbers.filled(CLASSES, 1 / (1 - MOST_DETECTION_PROBABILITY)), weights);
    }
}
