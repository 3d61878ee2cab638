package org.mtt4j.toolkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mtt4j.auto.AutoTracker;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.Polar;

/** Tracks that start from several sensors' bearings, where those sensors are unlike. */
class CrossingStartTest {
    private static final double[][] SITES = {{0, 0}, {3000, 0}, {1500, -2000}, {-1000, 500}};
    private final Random random = new Random(1);

    private static Sensor sensor(int site) {
        return Sensor.of(Polar.from(SITES[site]).bearing(0.003))
                .withName("site " + site)
                .withClutterDensity(0.01);
    }

    private Detection bearing(int site, double x, double y) {
        return Detection.of(Math.atan2(x - SITES[site][0], y - SITES[site][1]) + 0.003 * random.nextGaussian());
    }

    private Scan scan(double time, int site) {
        return Scan.of(time, sensor(site), bearing(site, 1000 + 2 * time, 2000));
    }

    @Test
    void aRareSensorHoldsUpNoStart() {
        Tracker tracker = Methods.tracker("jpda");
        tracker.update(Scan.of(0, sensor(3)));
        tracker.update(Scan.of(300, sensor(3)));
        IntStream.range(900, 930).forEach(k -> tracker.update(scan(Math.floorDiv(k, 3), k % 3)));
        assertThat(tracker.tracks()).hasSize(1);
    }

    @Test
    void aFastSensorLeavesRoomForTheScansOfSlowOnes() {
        Tracker tracker = Methods.tracker("jpda");
        for (int k = 0; k <= 1600 && tracker.tracks().isEmpty(); k++) {
            tracker.update(scan(k / 400.0, 0));
            if (k % 400 == 0) {
                tracker.update(scan(k / 400.0, 1));
                tracker.update(scan(k / 400.0, 2));
            }
            assertThat(tracker.warnings()).isEmpty();
        }
        assertThat(tracker.tracks()).hasSize(1);
    }

    @Test
    void bearingsOfTwoNamesStartNoTrackTogether() {
        Tracker tracker =
                Methods.builder("gnn", 1).attribute(Attribute.IDENTITY).build();
        for (int k = 0; k < 20; k++) {
            tracker.update(Scan.of(
                    Math.floorDiv(k, 2),
                    sensor(k % 2),
                    bearing(k % 2, 1000, 2000).with(Attribute.IDENTITY, "call " + k % 2)));
        }
        assertThat(tracker.tracks()).isEmpty();
    }

    @Test
    void bearingsAtTheirOwnTimesInClutterGiveTheirTargets() {
        List<Scan> scans = new ArrayList<>();
        double[][] targets = {{800, 1500}, {2500, 2200}, {1500, 600}};
        for (int k = 0; k < 40 * 3; k++) {
            int site = k % 3;
            for (int report = 0; report < 5; report++) {
                double time = Math.floorDiv(k, 3) + (report < 3 ? (report + site / 3.0) / 3 : random.nextDouble());
                scans.add(Scan.of(
                        time,
                        Sensor.of(sensor(site).model()).withName("site " + site),
                        report < 3
                                ? bearing(site, targets[report][0] + 5 * time, targets[report][1])
                                : Detection.of(random.nextDouble(-1.5, 1.5))));
            }
        }
        scans.sort(Comparator.comparingDouble(Scan::time));
        assertThat(AutoTracker.builder().run(scans).trajectories()).hasSize(3).allSatisfy(track -> {
            Track last = track.last();
            assertThat(Arrays.asList(targets))
                    .anyMatch(start -> Math.hypot(
                                    last.state().mean(0) - start[0] - 5 * last.time(),
                                    last.state().mean(1) - start[1])
                            < 50);
        });
    }

    @Test
    void aWalkerFarFromTwoCloseSensorsIsOneTrack() {
        List<Scan> scans = new ArrayList<>();
        for (int time = 0; time < 30; time++) {
            for (int side = -1; side <= 1; side += 2) {
                double bearing = Math.atan2(4 * Math.sin(time / 4.0) - side, 15) + 0.003 * random.nextGaussian();
                scans.add(Scan.of(
                        time,
                        Sensor.of(Polar.from(side, 0).bearing(0.003)).withName("side " + side),
                        Detection.of(bearing)));
            }
        }
        AutoTracker.Result result = AutoTracker.builder().run(scans);
        assertThat(result.trajectories())
                .singleElement()
                .satisfies(track -> assertThat(track.points())
                        .filteredOn(row -> row.detection().isPresent())
                        .hasSizeGreaterThan(55));
        assertThat(result.doubts()).isEmpty();
    }
}
