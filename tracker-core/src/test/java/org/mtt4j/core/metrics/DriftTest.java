package org.mtt4j.core.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;

class DriftTest {
    private static Trajectory seenAt(double... times) {
        return new Trajectory(
                1,
                Arrays.stream(times)
                        .mapToObj(time -> new Track(
                                1,
                                time,
                                Gaussian.independent(new double[4], 1, 1, 1, 1),
                                1,
                                Optional.of(Detection.of(2 * time, 7))))
                        .toList());
    }

    @Test
    void tracksThatAreSeenInTurnShareTheirDrift() {
        assertThat(Drift.of(List.of(seenAt(0, 2, 4), seenAt(1, 3, 5)), 2))
                .hasSize(6)
                .allSatisfy((time, drift) -> assertThat(drift).containsExactly(2 * time, 0));
    }
}
