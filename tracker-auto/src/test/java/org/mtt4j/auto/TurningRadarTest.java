package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.measurement.Polar;

/**
 * Each plot has its own time, so the tracker first mistakes the sweep of the beam for a target. The seeds give scenes
 * in which its model changes much, and no two boats meet.
 */
class TurningRadarTest {
    private static final double TURN = 3;
    private static final Sensor RADAR = Sensor.of(Polar.from(0, 0).range(10).bearing(0.01));

    /** Every other target is a slow boat close by; the rest are fast and far off. A detection's id is its target. */
    private static List<Scan> harbour(long seed, int targets, int turns, double seen) {
        Random random = new Random(seed);
        List<Scan> scans = new ArrayList<>();
        for (int target = 0; target < targets; target++) {
            boolean near = target % 2 == 0;
            double range = near ? random.nextDouble(600, 1500) : random.nextDouble(5e3, 4e4);
            double side = random.nextDouble(near ? 1.2 : 2 * Math.PI);
            double step = TURN * (near ? random.nextDouble(8) : random.nextDouble(40, 150));
            double heading = random.nextDouble(2 * Math.PI);
            double x = range * Math.sin(side);
            double y = range * Math.cos(side);
            for (int turn = 0; turn < turns; turn++) {
                heading += 0.03 * random.nextGaussian();
                x += step * Math.sin(heading);
                y += step * Math.cos(heading);
                double bearing = Math.PI + Math.atan2(-x, -y);
                if (random.nextDouble() < seen) {
                    scans.add(Scan.of(
                            TURN * (turn + bearing / (2 * Math.PI)),
                            RADAR,
                            Detection.of(
                                            Math.hypot(x, y) + 4 * random.nextGaussian(),
                                            bearing + 1e-3 * random.nextGaussian())
                                    .withId(target)));
                }
            }
        }
        scans.sort(Comparator.comparingDouble(Scan::time));
        return scans;
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 13, 25})
    void twoTargetsAreNotTakenForOneThatLeapsToAndFro(int seed) {
        Scenes.assertOneTrackEach(
                AutoTracker.builder().run(harbour(seed, 2, 26, 1)).trajectories(), 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 17})
    void aRestoredTrackerGoesOnAsTheFirstWould(int seed) {
        LiveTracker whole = AutoTracker.builder().live();
        LiveTracker resumed = AutoTracker.builder().live();
        List<Scan> scans = harbour(seed, 24, 12, 0.7);
        for (int k = 0; k < scans.size(); k++) {
            if (k % 40 == 39) {
                assertThat(resumed.save()).isEqualTo(whole.save());
                resumed.restore(whole.save());
            }
            assertThat(resumed.update(scans.get(k))).isEqualTo(whole.update(scans.get(k)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8, 19, 26})
    void idsOutliveTheFirstModels(int seed) {
        LiveTracker tracker = AutoTracker.builder().live();
        List<Track> late = harbour(seed, 30, 16, 0.95).stream()
                .flatMap(scan -> tracker.update(scan).stream())
                .filter(row -> row.time() > 7 * TURN && row.detection().isPresent())
                .toList();
        assertThat(late.stream()
                        .map(row ->
                                List.of(row.id(), row.detection().orElseThrow().id()))
                        .distinct())
                .hasSize(30);
    }
}
