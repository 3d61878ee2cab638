package org.mtt4j.assoc.trackers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.core.tracking.TrackerBuilder;
import org.mtt4j.testing.TrackerBuilderContract;

class PmbmTrackerTest extends TrackerBuilderContract {
    @Override
    protected TrackerBuilder<?, ?> builder(Filter<Gaussian> filter) {
        return PmbmTracker.using(filter);
    }

    @Test
    void twoTargetsThatMayHaveSwappedAreBothReported() {
        Tracker tracker = tracker();
        for (int time = 0; time < 30; time++) {
            // They meet, travel together, and part as mirror images.
            double apart = 3 * Math.max(0, Math.abs(time - 15) - 4);
            List<Track> tracks =
                    tracker.update(Scan.of(time, SENSOR, Detection.of(time, apart), Detection.of(time, -apart)));
            assertThat(tracks).hasSize(time == 0 ? 0 : 2);
        }
        assertThat(tracker.tracks().stream()
                        .mapToDouble(track -> track.state().mean(1))
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {-30, 30}, within(1.0));
    }

    @Test
    void inACrowdNoDetectionIsInTwoHistories() {
        Tracker tracker = tracker();
        Scenario.inSquare(300)
                .targets(8)
                .clutter(5)
                .scans(25, 1)
                .simulate(new Random(1))
                .scans()
                .forEach(tracker::update);
        assertThat(tracker.histories().stream().flatMap(history -> history.hits().stream()))
                .map(Hit::detection)
                .hasSizeGreaterThan(60)
                .doesNotHaveDuplicates();
    }
}
