package org.mtt4j.assoc.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mtt4j.assoc.internal.batch.MissModel;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;

class MissModelTest {
    private static final MissModel MISSES = new MissModel(TextbookScene.MODEL);

    @ParameterizedTest
    @CsvSource({"0 1 2 3, 0", "0 2 3, 1", "0 1 9 10, 2", "0 5 10 15, 6", "0 1 2, 40"})
    void gapsAndSilenceHaveTheChancesOfTheHiddenMarkovModel(String seenAt, int silent) {
        List<Integer> scans =
                Arrays.stream(seenAt.split(" ")).map(Integer::valueOf).toList();
        Partition scene = TextbookScene.of(IntStream.rangeClosed(0, scans.get(scans.size() - 1) + silent)
                .mapToObj(time -> new Scan(
                        time, TextbookScene.SENSOR, scans.contains(time) ? List.of(Detection.of(0, 0)) : List.of()))
                .toList());
        List<Node> nodes =
                scene.layers().stream().flatMap(layer -> layer.nodes.stream()).toList();

        double[] known = MISSES.start(nodes.get(0));
        double logLikelihood = 0;
        for (int i = 1; i < nodes.size(); i++) {
            MissModel.Gap gap = MISSES.between(known, nodes.get(i - 1), nodes.get(i));
            logLikelihood += gap.logLikelihood();
            known = gap.known();
        }
        double seen = TextbookScene.chanceOfDetections(scans, k -> 1);
        assertThat(logLikelihood).isCloseTo(Math.log(seen), within(1e-9));

        MissModel.Silence silence = MISSES.after(known, nodes.get(nodes.size() - 1), scene.horizon());
        assertThat(silence.alive())
                .isCloseTo(
                        TextbookScene.chanceOfDetections(scans, k -> TextbookScene.aliveAndUnseen(k, silent)) / seen,
                        withinPercentage(1e-6));
        // The time of death is summed over doubling intervals.
        assertThat(silence.dead())
                .isCloseTo(
                        TextbookScene.chanceOfDetections(scans, k -> TextbookScene.diedUnseen(k, silent)) / seen,
                        withinPercentage(3));
    }
}
