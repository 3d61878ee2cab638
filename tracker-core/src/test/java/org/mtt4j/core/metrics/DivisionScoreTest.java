package org.mtt4j.core.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DivisionScoreTest {
    @Test
    void aDivisionIsRightOnlyWithItsMotherAndBothDaughters() {
        Map<Long, String> targets = Map.of(0L, "a", 1L, "b", 2L, "c", 3L, "d", 4L, "e", 5L, "f");
        Map<String, String> real = Map.of("b", "a", "c", "a", "e", "d", "f", "d", "h", "g", "i", "g");
        // Track 6 begins with a false detection.
        Map<Integer, List<Long>> detections = Map.of(
                1,
                List.of(8L, 0L),
                2,
                List.of(1L, 7L),
                3,
                List.of(2L),
                4,
                List.of(3L),
                5,
                List.of(4L),
                6,
                List.of(9L, 5L));
        DivisionScore score = DivisionScore.of(targets, real, detections, Map.of(2, 1, 3, 1, 5, 4, 6, 4));
        assertThat(score).isEqualTo(new DivisionScore(1, 2, 3));
        assertThat(List.of(score.precision(), score.recall(), score.f1())).containsExactly(0.5, 1 / 3.0, 0.4);
    }
}
