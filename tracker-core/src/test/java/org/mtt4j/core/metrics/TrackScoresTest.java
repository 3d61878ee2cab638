package org.mtt4j.core.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Track;

class TrackScoresTest {
    private static Track at(long id, double x) {
        return new Track(id, 0, Gaussian.independent(new double[] {x, 1}, 2, 1), 1, Optional.empty());
    }

    @Test
    void aSceneThatIsCountedByHand() {
        Map<String, double[]> truth = Map.of("a", new double[] {0, 1}, "b", new double[] {100, 4});
        TrackScores scores = TrackScores.within(10)
                .add(truth, List.of(at(1, 2), at(2, 100)))
                // Track 3 is nearer to the first target, which still keeps its own.
                .add(truth, List.of(at(1, 4), at(3, 1), at(4, 50)))
                .add(truth, List.of(at(3, 0), at(2, 98)));
        assertThat(scores.switches()).isEqualTo(1);
        assertThat(scores.completeness()).isEqualTo(5.0 / 6);
        assertThat(scores.ambiguity()).isEqualTo(6.0 / 5);
        assertThat(scores.spuriousness()).isEqualTo(1.0 / 7);
        assertThat(scores.positionError()).isEqualTo(8.0 / 5);
        assertThat(scores.velocityError()).isEqualTo(6.0 / 5);
        assertThat(scores.nees()).isEqualTo((1 + 4 + 1) / 5.0);
        assertThat(scores.trackChangeRate()).isEqualTo(1.0 / 5);
        assertThat(scores.longestTrackShare()).isEqualTo(4.0 / 6);
    }

    @Test
    void aTrueStateOfOtherAxesIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TrackScores.within(1).add(Map.of(1, new double[3]), List.of(at(1, 0))))
                .withMessageContaining("3 values");
        Track inPlane = new Track(1, 0, Gaussian.independent(new double[4], 1, 1, 1, 1), 1, Optional.empty());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TrackScores.within(1).add(Map.of(1, new double[2]), List.of(inPlane)))
                .withMessageContaining("2 values");
    }
}
