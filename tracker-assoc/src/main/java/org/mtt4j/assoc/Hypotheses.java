package org.mtt4j.assoc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.internal.Checks;

/**
 * Lists association hypotheses depth first, one contact per level (Zhou and Bose, "Multitarget tracking in clutter:
 * fast algorithms for data association"). Hypotheses that differ only in which free contacts are clutter, or which free
 * targets end, share a weight and come as one class. No tracker uses it: it is for reading and counting hypotheses, and
 * {@link Jpda} sums the same events far faster. Immutable. Cost: O(contacts) per class.
 */
public final class Hypotheses {
    /**
     * Hypotheses of equal weight.
     *
     * @param targetOfContact for each contact its target, or -1
     * @param clutter how many of the free contacts are clutter; the others are new targets
     * @param ended how many of the free targets end; the others were missed
     * @param members the number of hypotheses
     * @param logWeight of each of them
     */
    public record Family(List<Integer> targetOfContact, int clutter, int ended, double members, double logWeight) {
        /** Copies the list. */
        public Family {
            targetOfContact = List.copyOf(targetOfContact);
        }
    }

    /**
     * The classes that were found.
     *
     * @param families in the order of the search
     * @param complete false if the limit stopped it
     */
    public record Listing(List<Family> families, boolean complete) {
        /** Copies the list. */
        public Listing {
            families = List.copyOf(families);
        }
    }

    private final DMatrixRMaj likelihoods;
    private final double logMiss;
    private final double logClutter;
    private final double birthDensity;
    private final double endProbability;

    private Hypotheses(
            DMatrixRMaj likelihoods, double logMiss, double logClutter, double birthDensity, double endProbability) {
        this.likelihoods = likelihoods;
        this.logMiss = logMiss;
        this.logClutter = logClutter;
        this.birthDensity = birthDensity;
        this.endProbability = endProbability;
    }

    /**
     * Every free contact is clutter. The matrix has a row per target and a column per contact, and holds the detection
     * probability times the likelihood, or 0 outside the gate.
     */
    public static Hypotheses targetOriented(
            DMatrixRMaj likelihoods, double detectionProbability, double clutterDensity) {
        for (int i = 0; i < likelihoods.getNumElements(); i++) {
            Checks.nonNegative("likelihood", likelihoods.get(i));
        }
        Checks.between("number of contacts", likelihoods.numCols, 0, 1000);
        return new Hypotheses(
                likelihoods.copy(),
                Math.log1p(-Checks.probability("detection probability", detectionProbability)),
                Math.log(Checks.nonNegative("clutter density", clutterDensity)),
                0,
                0);
    }

    /** A free contact may also be a new target. */
    public Hypotheses measurementOriented(double newTargetDensity) {
        return new Hypotheses(likelihoods, logMiss, logClutter, Checks.positive("birth density", newTargetDensity), 0);
    }

    /** A free contact may be a new target, and a free target may have ended. */
    public Hypotheses trackOriented(double newTargetDensity, double chanceToEnd) {
        return new Hypotheses(
                likelihoods,
                logMiss,
                logClutter,
                Checks.positive("birth density", newTargetDensity),
                Checks.fraction("chance to end", chanceToEnd));
    }

    /** At most this many classes. */
    public Listing list(int limit) {
        List<Family> families = new ArrayList<>();
        boolean complete = descend(
                new ArrayList<>(), new boolean[likelihoods.numRows], 0, families, Checks.atLeast("limit", limit, 1));
        return new Listing(families, complete);
    }

    private boolean descend(List<Integer> chosen, boolean[] taken, double logWeight, List<Family> families, int limit) {
        int contact = chosen.size();
        if (contact == likelihoods.numCols) {
            return addClasses(chosen, logWeight, families, limit);
        }
        for (int target = -1; target < taken.length; target++) {
            if (target >= 0 && (taken[target] || likelihoods.get(target, contact) == 0)) {
                continue;
            }
            chosen.add(target);
            if (target >= 0) {
                taken[target] = true;
            }
            if (!descend(
                    chosen,
                    taken,
                    logWeight + (target < 0 ? 0 : Math.log(likelihoods.get(target, contact))),
                    families,
                    limit)) {
                return false;
            }
            chosen.remove(contact);
            if (target >= 0) {
                taken[target] = false;
            }
        }
        return true;
    }

    private boolean addClasses(List<Integer> chosen, double logPairs, List<Family> families, int limit) {
        int freeContacts = Collections.frequency(chosen, -1);
        int freeTargets = likelihoods.numRows - chosen.size() + freeContacts;
        for (int clutter = birthDensity > 0 ? 0 : freeContacts; clutter <= freeContacts; clutter++) {
            for (int ended = 0; ended <= (endProbability > 0 ? freeTargets : 0); ended++) {
                if (families.size() == limit) {
                    return false;
                }
                families.add(new Family(
                        chosen,
                        clutter,
                        ended,
                        CombinatoricsUtils.binomialCoefficientDouble(freeContacts, clutter)
                                * CombinatoricsUtils.binomialCoefficientDouble(freeTargets, ended),
                        logPairs
                                + times(clutter, logClutter)
                                + times(freeContacts - clutter, Math.log(birthDensity))
                                + times(freeTargets - ended, logMiss)
                                + times(ended, Math.log(endProbability))
                                + times(likelihoods.numRows - ended, Math.log1p(-endProbability))));
            }
        }
        return true;
    }

    /** A factor that is absent counts 1, even if it is zero. */
    private static double times(int count, double log) {
        return count == 0 ? 0 : count * log;
    }
}
