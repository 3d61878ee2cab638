package org.mtt4j.assoc.trackers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.metrics.IdentityScore;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.core.simulation.Simulation;
import org.mtt4j.core.tracking.TrackerBuilder;
import org.mtt4j.testing.TextbookKalman;

class SelfReportsTest {
    private static final TextbookKalman FILTER = new TextbookKalman(ConstantVelocity.inPlane(0.01));

    static Stream<TrackerBuilder<?, ?>> builders() {
        return Stream.of(GnnTracker.using(FILTER), JpdaTracker.using(FILTER));
    }

    @ParameterizedTest
    @MethodSource("builders")
    void eachReportUpdatesItsOwnTrack(TrackerBuilder<?, ?> builder) {
        Simulation scene = Scenario.inSquare(50_000)
                .targets(30)
                .scans(30, 10)
                .motion(FILTER.motion())
                .detectionProbability(0.7)
                .selfReporting()
                .simulate(new Random(1));
        Tracker tracker = builder.initialSpeed(10).keepHistory().build();
        for (Scan scan : scene.scans()) {
            assertThat(tracker.update(scan)).hasSizeLessThan(2);
        }
        assertThat(IdentityScore.of(
                                scene.targetOfDetection(),
                                tracker.histories().stream()
                                        .map(history -> history.hits().stream()
                                                .map(hit -> hit.detection().id())
                                                .toList())
                                        .toList())
                        .idf1())
                .isGreaterThan(0.97);
    }

    @ParameterizedTest
    @MethodSource("builders")
    void aSilentTargetIsDropped(TrackerBuilder<?, ?> builder) {
        Sensor receiver = Sensor.of(Position.inPlane(5)).withReportInterval(10);
        Tracker tracker = builder.dropAfter(100).build();
        assertThat(Stream.of(0, 90, 180, 290)
                        .map(time -> tracker.update(Scan.of(time, receiver, Detection.of(0, 0)))
                                .get(0)
                                .id()))
                .containsExactly(1L, 1L, 1L, 2L);
        assertThat(tracker.tracks()).hasSize(1);
    }

    @Test
    void theWorkForOneReportDoesNotGrowWithTheTracks() {
        assertThat(modelCallsPerReport(1000)).isLessThan(1.5 * modelCallsPerReport(10));
    }

    private static double modelCallsPerReport(int targets) {
        AtomicInteger calls = new AtomicInteger();
        Sensor receiver = Sensor.of(Position.inPlane(5))
                .withReportInterval(1)
                .withCoverage(state -> Math.min(1, calls.incrementAndGet()));
        Tracker tracker = GnnTracker.using(FILTER).build();
        for (int i = 0; i < 3 * targets; i++) {
            tracker.update(Scan.of(i / (double) targets, receiver, Detection.of(1000.0 * (i % targets), 0)));
        }
        assertThat(tracker.tracks()).hasSize(targets);
        return calls.get() / (3.0 * targets);
    }

    @Test
    void theGridFindsWhatTestingEveryBoxFinds() {
        Random random = new Random(1);
        Supplier<BoxGrid.Box> boxes = () -> {
            double x = random.nextDouble(-500, 500);
            double y = random.nextDouble(-500, 500);
            double size = Math.pow(10, random.nextDouble(2.5));
            return new BoxGrid.Box(x, y, x + size, y + size * random.nextDouble());
        };
        BoxGrid<Integer> grid = new BoxGrid<>();
        Map<Integer, BoxGrid.Box> all = new TreeMap<>();
        for (int step = 0; step < 2000; step++) {
            int key = random.nextInt(500);
            if (step % 5 == 0) {
                grid.remove(key);
                all.remove(key);
            } else {
                all.put(key, boxes.get());
                grid.put(key, all.get(key));
            }
            BoxGrid.Box query = boxes.get();
            Set<Integer> found = new TreeSet<>();
            grid.find(query, found);
            assertThat(List.copyOf(found))
                    .isEqualTo(all.keySet().stream()
                            .filter(other -> all.get(other).overlaps(query))
                            .toList());
        }
    }
}
