package org.mtt4j.assoc.trackers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.core.tracking.TrackerBuilder;
import org.mtt4j.testing.TextbookKalman;
import org.mtt4j.testing.TrackerContract;

class PdlTrackerTest extends TrackerContract {
    @Override
    protected TrackerBuilder<?, ?> builder(Filter<Gaussian> filter) {
        return PdlTracker.using(filter);
    }

    /** Two targets that give one detection at their midpoint while they are within 4 of each other. */
    private static List<TrackHistory> mergingPair(PdlTracker<?> builder) {
        Sensor sensor =
                Sensor.of(Position.of(0.3)).withDetectionProbability(0.99).withClutterDensity(0.01);
        Tracker tracker = builder.initialSpeed(1).keepHistory().build();
        for (int step = 0; step < 50; step++) {
            double offset = 0.3 * (25 - step);
            tracker.update(
                    Math.abs(offset) < 2
                            ? Scan.of(step, sensor, Detection.of(0))
                            : Scan.of(step, sensor, Detection.of(offset), Detection.of(-offset)));
        }
        return tracker.histories();
    }

    @Test
    void withAResolutionBothTracksComeThroughAMerge() {
        TextbookKalman filter = new TextbookKalman(ConstantVelocity.onLine(1e-4));
        assertThat(mergingPair(PdlTracker.using(filter))).hasSizeGreaterThan(2);
        assertThat(mergingPair(PdlTracker.using(filter).resolution(4.5)))
                .hasSize(2)
                .allSatisfy(history -> assertThat(
                                history.hits().get(0).detection().value(0)
                                        * history.hits()
                                                .get(history.hits().size() - 1)
                                                .detection()
                                                .value(0))
                        .isLessThan(-50));
    }

    @Test
    void theLagBoundsTheState() {
        Tracker tracker = PdlTracker.using(new TextbookKalman(ConstantVelocity.inPlane(0.5)))
                .lag(5)
                .build();
        int[] sizes = new int[2];
        List<Scan> scans = Scenario.inSquare(1000)
                .targets(3)
                .births(0.1)
                .lifetime(30)
                .clutter(5)
                .scans(400, 1)
                .simulate(new Random(1))
                .scans();
        for (int k = 0; k < 400; k++) {
            tracker.update(scans.get(k));
            sizes[k / 200] += tracker.save().length;
        }
        assertThat(sizes[1]).isLessThan(2 * sizes[0]);
    }
}
