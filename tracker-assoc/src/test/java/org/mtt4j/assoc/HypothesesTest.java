package org.mtt4j.assoc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class HypothesesTest {
    private static final DMatrixRMaj FIGURE_1 = new DMatrixRMaj(new double[][] {{1, 2, 0}, {0, 3, 4}});
    private static final DMatrixRMaj FOUR_GATES =
            new DMatrixRMaj(new double[][] {{0.3, 0, 0, 0}, {0, 0.6, 0.8, 0}, {0, 0, 0.9, 1.1}, {0.6, 0, 1, 0}});

    private static String counts(DMatrixRMaj gates) {
        Hypotheses target = Hypotheses.targetOriented(gates, 0.9, 1);
        return Stream.of(target, target.measurementOriented(1), target.trackOriented(1, 0.1))
                .map(kind -> kind.list(1000).families())
                .map(families -> (int) families.stream()
                                .mapToDouble(Hypotheses.Family::members)
                                .sum() + "/" + families.size())
                .toList()
                .toString();
    }

    @Test
    void countsHypothesesAndClasses() {
        assertThat(counts(FIGURE_1)).isEqualTo("[8/8, 30/22, 70/42]");
        assertThat(counts(FOUR_GATES)).isEqualTo("[32/32, 147/94, 965/300]");
    }

    /** Each class has the weight of equation (1) in Bose's reprint on hypotheses. */
    @Test
    void theWeightsSumToThoseOfAllJointEvents() {
        DMatrixRMaj weights = new DMatrixRMaj(4, 5);
        double[] total = {0};
        // A free contact is clutter or new (0.5 + 0.25), and a free target has ended or is missed (0.2 + 0.8 · 0.1).
        for (int i = 0; i < 20; i++) {
            weights.set(i, i % 5 == 0 ? 0.28 : 0.8 * FOUR_GATES.get(i / 5, i % 5 - 1) / 0.75);
        }
        JointEvents.forEach(weights, (choice, weight) -> total[0] += weight * Math.pow(0.75, 4));
        assertThat(
                        Hypotheses.targetOriented(FOUR_GATES, 0.9, 0.5)
                                .trackOriented(0.25, 0.2)
                                .list(300)
                                .families()
                                .stream()
                                .mapToDouble(family -> family.members() * Math.exp(family.logWeight()))
                                .sum())
                .isCloseTo(total[0], within(1e-12));
    }

    @Test
    void fiftyTargetsInOneGateStopAtTheLimit() {
        DMatrixRMaj crowd = new DMatrixRMaj(50, 50);
        crowd.fill(1);
        Hypotheses.Listing listing = Hypotheses.targetOriented(crowd, 0.9, 1).list(1000);
        assertThat(listing.complete()).isFalse();
        assertThat(listing.families()).hasSize(1000);
        assertThat(Hypotheses.targetOriented(FIGURE_1, 1, 0).list(8).complete()).isTrue();
    }
}
