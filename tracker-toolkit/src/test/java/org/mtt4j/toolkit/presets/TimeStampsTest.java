package org.mtt4j.toolkit.presets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mtt4j.toolkit.presets.AutoTest.idf1;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.metrics.IdentityScore;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.core.simulation.Simulation;
import org.mtt4j.testing.Close;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Detections that do not come in tidy scans. */
class TimeStampsTest {
    @ParameterizedTest
    @CsvSource({"20, 1e-6", "20, 1", "150, 1"})
    void targetsThatReportThemselvesAreRecognised(int targets, double tick) {
        Simulation scene = Scenario.inSquare(20_000)
                .targets(targets)
                .scans(1200 / targets + 20, 10)
                .motion(ConstantVelocity.inPlane(0.05))
                .selfReporting()
                .simulate(new Random(6));
        Sensor bare = Sensor.of(Position.inPlane(1));
        Tracking.Result result = Tracking.run(
                scene.scans().stream()
                        .collect(Collectors.groupingBy(
                                scan -> tick * Math.floor(scan.time() / tick),
                                TreeMap::new,
                                Collectors.flatMapping(scan -> scan.detections().stream(), Collectors.toList())))
                        .entrySet()
                        .stream()
                        .map(stamp -> new Scan(stamp.getKey(), bare, stamp.getValue()))
                        .toList(),
                Settings.none());
        assertThat(result.settings().forSensor("").number(Setting.REPORT_INTERVAL, 0))
                .isBetween(7.0, 13.0);
        assertThat(idf1(scene, result.trajectories())).isGreaterThan(0.95);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 5})
    void clutterAtUnevenTimesIsNotTakenForReports(double clutter) {
        Random random = new Random(7);
        List<Scan> scans =
                Scenario.inSquare(1000).targets(0).clutter(clutter).scans(300, 1).simulate(random).scans().stream()
                        .filter(scan -> !scan.detections().isEmpty())
                        .map(scan -> new Scan(scan.time() + random.nextDouble(0.8), scan.sensor(), scan.detections()))
                        .toList();
        assertThat(Tracking.auto(scans)).hasSizeLessThan(3);
    }

    @Test
    void twoReportsOfOneTargetInOneSecondShareItsTrack() {
        Sensor receiver = Sensor.of(Position.inPlane(1)).withReportInterval(2);
        Random random = new Random(8);
        List<Scan> scans = IntStream.range(0, 100)
                .mapToObj(k -> new Scan(
                        2 * k,
                        receiver,
                        Stream.generate(() -> Detection.of(10 * k + random.nextGaussian(), random.nextGaussian()))
                                .limit(k % 5 == 4 ? 2 : 1)
                                .toList()))
                .toList();
        assertThat(Tracking.auto(scans))
                .singleElement()
                .satisfies(track -> assertThat(track.points()).hasSize(120));
    }

    @Test
    void aReportThatArrivesTwiceGoesWithItsOriginal() {
        Simulation scene = Scenario.inSquare(20_000)
                .targets(5)
                .scans(40, 10)
                .motion(ConstantVelocity.inPlane(0.05))
                .selfReporting()
                .simulate(new Random(9));
        List<Scan> twice = scene.scans().stream()
                .map(scan -> Scan.of(
                        scan.time(),
                        scan.sensor(),
                        scan.detections().get(0),
                        scan.detections().get(0).withId(0)))
                .toList();
        List<Trajectory> tracks = Tracking.auto(twice);
        assertThat(tracks).hasSize(5);
        assertThat(tracks.stream().mapToInt(track -> track.points().size()).sum())
                .isEqualTo(2 * twice.size());
    }

    /** The plots of a turn are spread over this share of it, by their bearing from the middle of the scene. */
    @ParameterizedTest
    @CsvSource({"1, 4", "1, 25", "0.02, 15"})
    void theTurnsOfARadarAreFoundInItsPlots(double spread, double clutter) {
        Simulation scene = Scenario.inSquare(10_000)
                .targets(10)
                .scans(60, 3)
                .motion(ConstantVelocity.inPlane(0.1))
                .measuredBy(Position.inPlane(10))
                .clutter(clutter)
                .simulate(new Random(10));
        List<Scan> plots = scene.scans().stream()
                .flatMap(scan -> scan.detections().stream()
                        .map(plot -> Scan.of(
                                scan.time()
                                        + 1.5
                                                * spread
                                                * (1
                                                        + Math.atan2(plot.value(0) - 5000, plot.value(1) - 5000)
                                                                / Math.PI),
                                scan.sensor(),
                                plot)))
                .sorted(Comparator.comparingDouble(Scan::time))
                .toList();
        Tracking.Result result = Tracking.run(plots, Settings.none());
        Close.assertClose(
                Stream.of(Setting.REPORT_INTERVAL, Setting.NOISE, Setting.CLUTTER_DENSITY)
                        .mapToDouble(setting -> result.settings().forSensor("").number(setting, 0))
                        .toArray(),
                new double[] {3, 10, clutter / 1e8},
                0,
                0.2);
        assertThat(idf1(scene, result.trajectories())).isGreaterThan(0.95);
    }

    @ParameterizedTest
    @CsvSource({"1e-6, 0", "1, 0", "1e-6, 4"})
    void aTurningRadarsPlotsAreTrackedOnlineWithFineOrCoarseStamps(double tick, double clutter) {
        Simulation scene = Scenario.inSquare(10_000)
                .targets(10)
                .scans(60, 4)
                .motion(ConstantVelocity.inPlane(0.1))
                .measuredBy(Position.inPlane(10))
                .clutter(clutter)
                .simulate(new Random(11));
        Map<Double, List<Detection>> stamps = new TreeMap<>();
        for (Scan scan : scene.scans()) {
            for (Detection plot : scan.detections()) {
                double time = scan.time() + 2 * (1 + Math.atan2(plot.value(0) - 5000, plot.value(1) - 5000) / Math.PI);
                stamps.computeIfAbsent(tick * Math.floor(time / tick), unused -> new ArrayList<>())
                        .add(plot);
            }
        }
        Sensor bare = Sensor.of(Position.inPlane(1));
        OnlineTracker tracker = Tracking.online();
        Map<Long, List<Long>> tracks = new TreeMap<>();
        stamps.forEach((time, plots) -> tracker.update(new Scan(time, bare, plots))
                .forEach(row -> row.detection()
                        .ifPresent(plot -> tracks.computeIfAbsent(row.id(), unused -> new ArrayList<>())
                                .add(plot.id()))));
        assertThat(tracker.settings().forSensor("").number(Setting.REPORT_INTERVAL, 0))
                .isBetween(3.5, 4.5);
        assertThat(IdentityScore.of(scene.targetOfDetection(), tracks.values()).idf1())
                .isGreaterThan(0.9);
    }
}
