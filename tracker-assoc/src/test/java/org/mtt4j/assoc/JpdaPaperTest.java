package org.mtt4j.assoc;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.mtt4j.testing.Close;

/** JPDA by recursion, as in Bose, "Multiple Target Tracking". The numbers are those of its equations. */
class JpdaPaperTest {
    /** Column 0 of the weights is P₀ = λ (1 − P_D) of (11), and the others are P_D times the likelihoods of (10). */
    private DMatrixRMaj weights;

    /** (33): the sum over all joint events of these targets and contacts, each a set of bits. */
    private double sumOfEvents(int targets, int contacts) {
        if (targets == 0) {
            return 1;
        }
        int target = Integer.numberOfTrailingZeros(targets);
        return IntStream.range(0, weights.numCols)
                .mapToDouble(column -> sumWith(target, column, targets, contacts))
                .sum();
    }

    /** (28) and (29): the same sum over the events in which a target is missed, or has one contact. */
    private double sumWith(int target, int column, int targets, int contacts) {
        boolean free = column == 0 || (contacts & (1 << column)) != 0;
        return free
                ? weights.get(target, column) * sumOfEvents(targets & ~(1 << target), contacts & ~(1 << column))
                : 0;
    }

    @Test
    void theAssociationProbabilitiesAreRatiosOfTheRecursion() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            weights = JointEvents.random(random);
            int targets = (1 << weights.numRows) - 1;
            int contacts = (1 << weights.numCols) - 2;
            // (23): β is the share of the events that make the pair.
            double total = sumOfEvents(targets, contacts);
            double[] beta = IntStream.range(0, weights.getNumElements())
                    .mapToDouble(i -> sumWith(i / weights.numCols, i % weights.numCols, targets, contacts) / total)
                    .toArray();
            Close.assertClose(JointEvents.solve(new Jpda(), weights), beta, 1e-12, 0);
        }
    }
}
