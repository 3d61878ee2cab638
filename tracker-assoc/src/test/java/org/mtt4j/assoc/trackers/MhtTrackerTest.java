package org.mtt4j.assoc.trackers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.tracking.TrackerBuilder;
import org.mtt4j.testing.TextbookKalman;
import org.mtt4j.testing.TrackerBuilderContract;

class MhtTrackerTest extends TrackerBuilderContract {
    @Override
    protected TrackerBuilder<?, ?> builder(Filter<Gaussian> filter) {
        return MhtTracker.using(filter);
    }

    @Test
    void laterScansUndoAWrongChoice() {
        Sensor sensor = Sensor.of(Position.of(1)).withClutterDensity(1e-3);
        // At time 10 a false detection lies on the old course, while the target has turned.
        List<Scan> scans = IntStream.range(0, 16)
                .mapToObj(time -> time == 10
                        ? Scan.of(time, sensor, Detection.of(-1.5), Detection.of(3))
                        : Scan.of(time, sensor, Detection.of(3 * Math.max(0, time - 9))))
                .toList();
        Tracker tracker = MhtTracker.using(new TextbookKalman(ConstantVelocity.onLine(1)))
                .keepHistory()
                .build();
        for (Scan scan : scans) {
            List<Track> tracks = tracker.update(scan);
            if (scan.time() == 10) {
                assertThat(tracks.get(0).detection()).contains(Detection.of(-1.5));
            }
        }
        assertThat(tracker.histories())
                .singleElement()
                .satisfies(history ->
                        assertThat(history.hits().get(10).detection()).isEqualTo(Detection.of(3)));
    }

    @Test
    void aLoneTreesExistenceIsBayesRule() {
        Sensor sensor = Sensor.of(Position.inPlane(1))
                .withDetectionProbability(0.6)
                .withClutterDensity(1e-6)
                .withBirthDensity(1e-5);
        Tracker tracker = MhtTracker.using(new TextbookKalman(ConstantVelocity.inPlane(0.5)))
                .gate(0.99)
                .survival(0.95)
                .build();
        // Before the first scan, ten scans' worth of targets are there unseen.
        double existence = 110.0 / 111;
        assertThat(tracker.update(Scan.of(0, sensor, Detection.of(0, 0))).get(0).existence())
                .isCloseTo(existence, within(1e-12));
        for (int time = 1; time < 3; time++) {
            double unseen = 0.95 * existence * (1 - 0.6 * 0.99);
            existence = unseen / (unseen + 1 - 0.95 * existence);
            assertThat(tracker.update(Scan.of(time, sensor)).get(0).existence()).isCloseTo(existence, within(1e-12));
        }
    }
}
