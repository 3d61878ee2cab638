package org.mtt4j.assoc.trackers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.tracking.TrackerBuilder;
import org.mtt4j.testing.TrackerContract;

class PmbmTrackerTest extends TrackerContract {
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
}
