package org.mtt4j.assoc.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PartitionTest {
    @Test
    void theScenesLikelihoodIsTheSumOverItsChainsAsTargetAndAsClutter() {
        Random random = new Random(1);
        for (int scene = 0; scene < 30; scene++) {
            Partition partition = TextbookScene.random(random, 3, 8, 30).settled(Partition.USUAL_SWEEPS);
            // The time of a death is summed over doubling intervals, which is the only approximation.
            assertThat(partition.logLikelihood())
                    .isCloseTo(
                            TextbookScene.logLikelihood(partition),
                            within(0.02 * partition.chains().size()));
        }
    }

    @Test
    void theSearchNearlyAlwaysFindsTheLikeliestDivisionAmongMissesAndClutter() {
        Random random = new Random(2);
        Random again = new Random(2);
        DoubleSummaryStatistics linkedLoss = new DoubleSummaryStatistics();
        List<Double> losses = new ArrayList<>();
        while (losses.size() < 60) {
            Partition partition = TextbookScene.random(random, 2, 5, 12);
            Partition same = TextbookScene.random(again, 2, 5, 12);
            if (partition.size() <= 11) {
                double best = TextbookScene.bestByEnumeration(partition);
                linkedLoss.accept(best - TextbookScene.logLikelihood(partition.linked()));
                losses.add(best - TextbookScene.logLikelihood(same.settled(Partition.USUAL_SWEEPS)));
            }
        }
        assertThat(losses).allMatch(loss -> loss > -1e-9);
        assertThat(losses.stream().filter(loss -> loss < 0.1)).hasSizeGreaterThanOrEqualTo(50);
        assertThat(losses.stream().mapToDouble(loss -> loss).sum()).isLessThan(linkedLoss.getSum() / 3);
    }
}
