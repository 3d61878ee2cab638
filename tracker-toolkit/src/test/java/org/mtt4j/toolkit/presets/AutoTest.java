package org.mtt4j.toolkit.presets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.metrics.Gospa;
import org.mtt4j.core.metrics.IdentityScore;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.core.simulation.Simulation;
import org.mtt4j.testing.Close;
import org.mtt4j.toolkit.internal.Trackers;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;
import org.mtt4j.toolkit.tuning.Tuner;

class AutoTest {
    private static Simulation scene(double side, double noise, double clutter, long seed) {
        return Scenario.inSquare(side)
                .targets(10)
                .births(0.1)
                .lifetime(150)
                .motion(ConstantVelocity.inPlane(0.5))
                .measuredBy(Position.inPlane(noise))
                .detectionProbability(0.85)
                .clutter(clutter)
                .scans(150, 1)
                .simulate(new Random(seed));
    }

    static double idf1(Simulation scene, List<Trajectory> tracks) {
        return IdentityScore.of(
                        scene.targetOfDetection(),
                        tracks.stream()
                                .map(track -> track.points().stream()
                                        .flatMap(point -> point.detection().stream())
                                        .map(Detection::id)
                                        .toList())
                                .toList())
                .idf1();
    }

    @ParameterizedTest
    @CsvSource({"1500, 3, 40", "6000, 30, 10", "40000, 1, 5"})
    void settingsLieWithinThirtyPercent(double side, double noise, double clutter) {
        Settings found = Tuner.estimate(scene(side, noise, clutter, 1).scans(), Settings.none())
                .settings()
                .forSensor("");
        Close.assertClose(
                Stream.of(Setting.NOISE, Setting.PROCESS_NOISE, Setting.DETECTION_PROBABILITY, Setting.CLUTTER_DENSITY)
                        .mapToDouble(setting -> found.number(setting, 0))
                        .toArray(),
                new double[] {noise, 0.5, 0.85, clutter / side / side},
                0,
                0.3);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 1", "1e-5, 3, 1e-3", "1e4, -1e9, 3600"})
    void nothingDependsOnUnitsOrOrigin(double metre, double origin, double second) {
        Simulation scene = scene(3000, 10, 10, 2);
        Sensor sensor = Sensor.of(Position.inPlane(1));
        assertThat(idf1(
                        scene,
                        Tracking.auto(scene.scans().stream()
                                .map(scan -> new Scan(
                                        1.7e9 + second * scan.time(),
                                        sensor,
                                        scan.detections().stream()
                                                .map(one -> Detection.of(
                                                                origin + metre * one.value(0),
                                                                origin + metre * one.value(1))
                                                        .withId(one.id()))
                                                .toList()))
                                .toList())))
                .isGreaterThan(0.93);
    }

    /** False links would show as a process noise far above the true 0.5, and as too little clutter. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void falseLinksOfTheFirstRoundLeaveNoTraceInTheEstimates(long seed) {
        Settings found = Tuner.estimate(scene(1000, 5, 30, seed).scans(), Settings.none())
                .settings()
                .forSensor("");
        assertThat(found.number(Setting.PROCESS_NOISE, 0)).isBetween(0.25, 1.0);
        assertThat(found.number(Setting.NOISE, 0)).isBetween(4.5, 5.5);
        assertThat(found.number(Setting.CLUTTER_DENSITY, 0)).isBetween(24e-6, 36e-6);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 850})
    void targetsAtOneEndOfALongFileAreTunedOn(int from) {
        List<Scan> busy = scene(1500, 3, 20, 1).scans();
        List<Scan> idle = Scenario.inSquare(1500)
                .targets(0)
                .clutter(20)
                .scans(1000, 1)
                .simulate(new Random(2))
                .scans();
        Tuner.Estimate found = Tuner.estimate(
                IntStream.range(0, idle.size())
                        .mapToObj(k -> new Scan(
                                k,
                                idle.get(k).sensor(),
                                (k >= from && k < from + busy.size() ? busy.get(k - from) : idle.get(k)).detections()))
                        .toList(),
                Settings.none());
        assertThat(found.foundTracks()).isTrue();
        assertThat(found.settings().forSensor("").number(Setting.NOISE, 0)).isBetween(2.7, 3.3);
    }

    @Test
    void theFirstScansOfClutterSeldomStartATrack() {
        long tracks = 0;
        for (int seed = 0; seed < 50; seed++) {
            Tracker online = Tracking.online();
            tracks +=
                    Scenario.inSquare(1000)
                            .targets(0)
                            .clutter(4)
                            .scans(4, 1)
                            .simulate(new Random(7919L * seed))
                            .scans()
                            .stream()
                            .flatMap(scan -> online.update(scan).stream())
                            .map(Track::id)
                            .distinct()
                            .count();
        }
        assertThat(tracks).isLessThan(8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 20})
    void clutterAloneGivesUnderOneTrackInAHundredScans(double clutter) {
        List<Scan> scans = Scenario.inSquare(1000)
                .targets(0)
                .clutter(clutter)
                .scans(300, 1)
                .simulate(new Random(3))
                .scans();
        Tracker online = Tracking.online(Settings.none());
        assertThat(Tracking.auto(scans)).hasSizeLessThan(3);
        assertThat(scans.stream()
                        .flatMap(scan -> online.update(scan).stream())
                        .map(Track::id)
                        .distinct())
                .hasSizeLessThan(3);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0, 1", "5, 0", "5, 1"})
    void oneTargetAloneIsOneTrack(double speed, double noise) {
        Random random = new Random(4);
        Sensor sensor = Sensor.of(Position.inPlane(1));
        assertThat(Tracking.auto(IntStream.range(0, 30)
                        .mapToObj(time -> Scan.of(
                                time,
                                sensor,
                                Detection.of(
                                        speed * time + noise * random.nextGaussian(),
                                        7 + noise * random.nextGaussian())))
                        .toList()))
                .singleElement()
                .satisfies(track -> assertThat(track.points()).hasSize(30));
    }

    @Test
    void aLongGapIsBridgedAndAnOutlierLeftOut() {
        Random random = new Random(5);
        Sensor sensor = Sensor.of(Position.inPlane(1));
        assertThat(Tracking.auto(IntStream.range(0, 120)
                        .mapToObj(time -> new Scan(
                                time,
                                sensor,
                                IntStream.range(0, 3)
                                        .filter(target -> target > 0 || time < 50 || time > 65)
                                        .mapToObj(target -> Detection.of(
                                                10.0 * time + random.nextGaussian(),
                                                (time == 30 && target == 1 ? 90 : 0)
                                                        + 500.0 * target
                                                        + random.nextGaussian()))
                                        .toList()))
                        .toList()))
                .hasSize(3)
                .allSatisfy(track -> assertThat(track.points()).hasSize(120));
    }

    static Stream<Arguments> pairings() {
        return Trackers.METHODS.stream()
                .flatMap(method -> Stream.of("extended", "unscented", "cubature", "iterated", "particle", "imm")
                        .map(filter -> Arguments.of(method, filter)));
    }

    @ParameterizedTest
    @MethodSource("pairings")
    void everyFilterWorksInEveryTracker(String method, String filter) {
        Simulation scene = Scenario.inSquare(2000)
                .targets(2)
                .clutter(1)
                .detectionProbability(0.98)
                .scans(15, 1)
                .measuredBy(Polar.from(-2000, 0).range(5).bearing(0.003))
                .simulate(new Random(7));
        Settings settings = Settings.none()
                .with(Setting.METHOD, method)
                .with(Setting.NOISE, 5, 0.17)
                .with(Setting.PROCESS_NOISE, 0.5)
                .with(Setting.DETECTION_PROBABILITY, 0.95)
                .with(Setting.CLUTTER_DENSITY, 1e-5)
                .with(Setting.REPORT_INTERVAL, 0);
        Tracker tracker = Tracking.online(
                filter.equals("imm")
                        ? settings.with(Setting.MODES, 1, 10).with(Setting.OUTLIERS, 0.05, 3)
                        : settings.with(Setting.FILTER, filter));
        scene.scans().forEach(tracker::update);
        assertThat(Gospa.between(
                                scene.positionsAt(14),
                                tracker.tracks().stream()
                                        .map(track -> track.state().head(2).mean())
                                        .toList(),
                                50,
                                2)
                        .distance())
                .isLessThan(30);
    }

    @Test
    void hidingIsEstimatedWhereTargetsGoOutOfSight() {
        Random random = new Random(1);
        Sensor sensor = Sensor.of(Position.inPlane(1));
        // Each of eight targets is out of sight for 12 scans in every 60.
        List<Scan> scans = IntStream.range(0, 300)
                .mapToObj(time -> new Scan(
                        time,
                        sensor,
                        IntStream.range(0, 8)
                                .filter(target -> (time + 7 * target) % 60 >= 12)
                                .mapToObj(target -> Detection.of(
                                        2.0 * time + random.nextGaussian(), 300.0 * target + random.nextGaussian()))
                                .toList()))
                .toList();
        Close.assertClose(
                Tuner.estimate(scans, Settings.none()).settings().numbers(Setting.HIDING),
                new double[] {1 / 48.0, 12},
                0,
                0.4);
    }
}
