package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;

/** A live model that has come to rest follows a scene that changes. */
class ChangingSceneTest {
    private static final int TARGETS = 10;
    private static final int CHANGE = 400;

    private static TrackingModel modelAfter(List<Scan> scans) {
        LiveTracker tracker = AutoTracker.builder().live();
        scans.forEach(tracker::update);
        return tracker.model();
    }

    /**
     * The wide levels of process noise keep every track going, so no new track tells of this change. A sample holds 80
     * scans, and the first that is free of the old noise is fitted within twice as many.
     */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theNoiseGrowsEightfold(long seed) {
        Random random = new Random(seed);
        TrackingModel model = modelAfter(Scenes.of(TARGETS, CHANGE + 200, 0, (target, time) -> {
            double noise = time < CHANGE ? 1 : 8;
            return new double[] {
                (3.0 + target) * time + noise * random.nextGaussian(), 500.0 * target + noise * random.nextGaussian()
            };
        }));
        assertThat(model.get("", Parameter.NOISE).orElseThrow().numbers()[0]).isBetween(6.0, 10.0);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void clutterSetsIn(long seed) {
        Random random = new Random(seed);
        TrackingModel model = modelAfter(Scenes.of(TARGETS + 30, CHANGE + 40, 1, (target, time) -> {
            if (target < TARGETS) {
                return new double[] {2.0 * time, 100.0 * target};
            }
            return time < CHANGE ? null : new double[] {random.nextDouble(1000), random.nextDouble(1000)};
        }));
        assertThat(model.get("", Parameter.CLUTTER_DENSITY).orElseThrow().numbers()[0])
                .isBetween(15e-6, 45e-6);
    }

    @Test
    void aSensorThatRestsHasMissedNoTarget() {
        List<Scan> scans = Scenes.of(5, 300, 1, (target, time) -> new double[] {2 * time, 500 * target + time}).stream()
                .filter(scan -> scan.time() % 60 < 12)
                .toList();
        LiveTracker live = AutoTracker.builder().live();
        assertThat(scans.stream()
                        .flatMap(scan -> live.update(scan).stream())
                        .map(Track::id)
                        .distinct())
                .hasSize(5);
    }
}
