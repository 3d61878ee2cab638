package org.mtt4j.toolkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.auto.AutoTracker;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackInitiator;
import org.mtt4j.core.TrackRule;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.metrics.TrackScores;
import org.mtt4j.core.tracking.OutOfSequenceTracker;
import org.mtt4j.core.tracking.TrackInitiators;
import org.mtt4j.toolkit.presets.Tracking;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** What a service does with any tracker besides feeding it. */
class TrackManagementTest {
    private static final String ALL = "org.mtt4j.toolkit.Methods#all";
    private static final String NAMED = "org.mtt4j.toolkit.Methods#named";
    private static final Sensor PLAIN =
            Sensor.of(Position.inPlane(1)).withClutterDensity(1e-7).withBirthDensity(1e-8);

    /** Three targets that go east at 5 m/s, on the lines y = 0, 200 and 400. */
    private static List<Scan> lanes(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(time -> {
                    Random random = new Random(1000L * time + 7);
                    return new Scan(
                            time,
                            PLAIN,
                            IntStream.range(0, 3)
                                    .mapToObj(lane -> Detection.of(
                                                    5 * time + random.nextGaussian(),
                                                    200 * lane + random.nextGaussian())
                                            .withId(lane))
                                    .toList());
                })
                .toList();
    }

    private static Track onLane(Tracker tracker, int lane) {
        return tracker.tracks().stream()
                .filter(track -> Math.abs(track.state().mean(1) - 200 * lane) < 10)
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void aSeededTrackKeepsItsIdAndADroppedOneComesBackUnderAnother(String method) {
        Tracker tracker = Methods.tracker(method);
        long seeded = tracker.seed(0, Gaussian.independent(new double[] {0, 200, 5, 0}, 3, 3, 1, 1));
        assertThat(tracker.tracks()).extracting(Track::id).containsExactly(seeded);
        Methods.feed(tracker, lanes(0, 15));
        assertThat(tracker.tracks()).hasSize(3);
        assertThat(onLane(tracker, 1).id()).isEqualTo(seeded);

        long dropped = onLane(tracker, 2).id();
        assertThat(tracker.drop(dropped)).isTrue();
        assertThat(tracker.drop(dropped)).isFalse();
        assertThat(tracker.tracks()).hasSize(2);
        assertThat(Methods.feed(tracker, lanes(15, 30))).extracting(Track::id).doesNotContain(dropped);
        assertThat(onLane(tracker, 2).id()).isGreaterThan(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gnn", "jpda", "mht", "pmbm", "phd", "auto"})
    void aLoneNewDetectionIsTentative(String method) {
        Tracker tracker = Methods.tracker(method);
        Methods.feed(tracker, lanes(0, 20));
        tracker.update(new Scan(
                20,
                PLAIN,
                Stream.concat(lanes(20, 21).get(0).detections().stream(), Stream.of(Detection.of(0, 300)))
                        .toList()));
        assertThat(tracker.tracks()).hasSize(3);
        assertThat(tracker.tentative())
                .allMatch(track -> track.id() == 0)
                .anyMatch(track -> Math.abs(track.state().mean(1) - 300) < 5);
    }

    @ParameterizedTest
    @MethodSource(NAMED)
    void aRuleConfirmsAndDeletes(String method) {
        Tracker tracker = Methods.builder(method, 1)
                .rule(TrackRule.of(
                        track -> track.hits() >= 8, track -> track.state().mean(0) > 97))
                .build();
        assertThat(Methods.feed(tracker, lanes(0, 7))).isEmpty();
        Methods.feed(tracker, lanes(7, 19));
        assertThat(tracker.tracks()).hasSize(3);
        Methods.feed(tracker, lanes(19, 22));
        assertThat(tracker.tracks()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void anInitiatorDecidesWhereTracksStart(String method) {
        TrackInitiator north = input -> TrackInitiators.leastSquares().starts(input).stream()
                .filter(start -> start.prior().mean(1) > 100)
                .toList();
        Tracker tracker = method.equals("auto")
                ? AutoTracker.builder().initiator(north).live()
                : Methods.builder(method, 1).initiator(north).build();
        Methods.feed(tracker, lanes(0, 20));
        assertThat(tracker.tracks()).hasSize(2).allMatch(track -> track.state().mean(1) > 100);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void aTrackerThatCanNeverStartATrackSaysSo(String method) {
        Tracker tracker = Methods.tracker(method);
        Sensor anchor = Sensor.of(Polar.from(0, 0).range(1));
        IntStream.range(0, 30)
                .forEach(time -> tracker.update(Scan.of(time, anchor, Detection.of(100 + time + time % 2))));
        assertThat(tracker.warnings()).singleElement().asString().contains("no track can start");
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void aNameBindsWhateverTheGateSaysAndReportsWithoutOneJoin(String method) {
        Tracker tracker = method.equals("auto")
                ? AutoTracker.builder().live()
                : Methods.builder(method, 1).attribute(Attribute.IDENTITY).build();
        // At 20 s, the outer two leap into each other's lanes. Every third scan has no names.
        List<Scan> scans = lanes(0, 40).stream()
                .map(scan -> new Scan(
                        scan.time(),
                        PLAIN,
                        scan.detections().stream()
                                .map(seen -> {
                                    long target = scan.time() < 20 ? seen.id() : 2 - seen.id();
                                    return scan.time() % 3 == 1
                                            ? seen.withId(target)
                                            : seen.withId(target).with(Attribute.IDENTITY, "call " + target);
                                })
                                .toList()))
                .toList();
        List<Track> rows = Methods.feed(tracker, scans).stream()
                .filter(row -> row.time() >= 10)
                .toList();
        assertThat(rows.stream().map(Track::id).distinct()).hasSize(3);
        assertThat(rows)
                .hasSize(90)
                .noneMatch(row -> row.detection().isEmpty())
                .allSatisfy(row -> assertThat(row.get(Attribute.IDENTITY))
                        .contains("call " + row.detection().orElseThrow().id()));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void lateScansEndInTheStatesOfScansInOrder(String method) {
        Simulation scene = SensorScene.LATE_SCANS.simulate(2);
        Tracker inOrder = Methods.tracker(method);
        Methods.feed(inOrder, scene.scans);
        List<Scan> arriving = SensorScene.LATE_SCANS.asTheyArrive(scene);
        Tracker first = OutOfSequenceTracker.of(Methods.tracker(method), SensorScene.DELAY);
        Methods.feed(first, arriving.subList(0, 61));
        Tracker restarted = OutOfSequenceTracker.of(Methods.tracker(method), SensorScene.DELAY);
        restarted.restore(first.save());
        Methods.feed(restarted, arriving.subList(61, arriving.size()));
        assertThat(restarted.tracks())
                .extracting(Track::state)
                .containsExactlyInAnyOrderElementsOf(
                        inOrder.tracks().stream().map(Track::state).toList());
        assertThat(restarted.tracks())
                .extracting(Track::id)
                .containsAnyElementsOf(first.tracks().stream().map(Track::id).toList());

        List<Track> before = restarted.tracks();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> restarted.update(scene.scans.get(0)))
                .withMessageContaining("older than");
        assertThat(restarted.tracks()).isEqualTo(before);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void aTargetThatOnlyLateScansShowKeepsItsIdAndStaysDropped(String method) {
        Tracker tracker = OutOfSequenceTracker.of(Methods.tracker(method), 3);
        Sensor near = PLAIN.withName("near").withCoverage(state -> state[1] < 1000 ? 1 : 0);
        Sensor far = PLAIN.withName("far").withCoverage(state -> state[1] < 1000 ? 0 : 1);
        Set<Long> ids = new HashSet<>();
        for (Scan scan : lanes(2, 30)) {
            tracker.update(new Scan(scan.time(), near, scan.detections()));
            Detection late = Detection.of(
                    scan.detections().get(0).value(0),
                    2000 + scan.detections().get(0).value(1));
            tracker.update(Scan.of(scan.time() - 1.5, far, late)).stream()
                    .filter(row -> row.state().mean(1) > 1000)
                    .forEach(row -> ids.add(row.id()));
        }
        assertThat(ids).hasSize(1);
        assertThat(tracker.drop(ids.iterator().next())).isTrue();
        assertThat(tracker.update(Scan.of(28, far))).hasSize(3);
    }

    @ParameterizedTest
    @MethodSource(NAMED)
    void aSensorThatFallsSilentInItsFirstRoundHoldsUpNoOther(String method) {
        Tracker tracker = Methods.tracker(method);
        tracker.update(Scan.of(
                0, PLAIN.withName("once").withCoverage(state -> state[1] > 1000 ? 1 : 0), Detection.of(0, 2000)));
        Sensor near = PLAIN.withCoverage(state -> state[1] < 1000 ? 1 : 0);
        lanes(1, 20).forEach(scan -> tracker.update(new Scan(scan.time(), near, scan.detections())));
        assertThat(tracker.tracks()).hasSize(3);
        IntStream.range(20, 26).forEach(time -> tracker.update(Scan.of(time, near)));
        assertThat(tracker.tracks()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void aNameThatPassesToAnotherTargetTakesItsTrackAlongAndCannotBeSeeded(String method) {
        Tracker tracker = method.equals("auto")
                ? AutoTracker.builder().live()
                : Methods.builder(method, 1).attribute(Attribute.IDENTITY).build();
        for (Scan scan : lanes(0, 50)) {
            long named = scan.time() < 20 ? 0 : 2;
            tracker.update(new Scan(
                    scan.time(),
                    PLAIN,
                    scan.detections().stream()
                            .map(seen -> seen.id() == named ? seen.with(Attribute.IDENTITY, "A") : seen)
                            .toList()));
        }
        assertThat(tracker.tracks())
                .hasSize(3)
                .filteredOn(track -> track.get(Attribute.IDENTITY).isPresent())
                .containsExactly(onLane(tracker, 2));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tracker.seed(50, onLane(tracker, 2).state()))
                .withMessageContaining("'A'");
    }

    @Test
    void aTrackerWithALagRefusesALateScanAndGoesOn() {
        AutoTracker lagging = AutoTracker.builder().lagSeconds(2);
        Tracker before = OutOfSequenceTracker.of(lagging.live(), 3);
        Methods.feed(before, lanes(0, 18));
        Methods.feed(before, lanes(19, 20));
        Tracker tracker = OutOfSequenceTracker.of(lagging.live(), 3);
        tracker.restore(before.save());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tracker.update(lanes(18, 19).get(0)))
                .withMessageContaining("lag");
        assertThat(tracker.update(lanes(20, 21).get(0))).isEmpty();
        assertThat(tracker.update(lanes(21, 22).get(0))).extracting(Track::time).containsExactly(19.0, 19.0, 19.0);
    }

    @Test
    void theSettingReorderLetsAnOnlineTrackerTakeLateScans() {
        Simulation scene = SensorScene.LATE_SCANS.simulate(2);
        Tracker tracker = Tracking.online(Settings.none().with(Setting.REORDER, SensorScene.DELAY));
        Methods.feed(tracker, SensorScene.LATE_SCANS.asTheyArrive(scene));
        assertThat(TrackScores.within(10)
                        .add(scene.truth.lastEntry().getValue(), tracker.tracks())
                        .completeness())
                .isEqualTo(1);
    }

    static Stream<Arguments> restarts() {
        return Methods.all()
                .flatMap(method -> Stream.of(
                                SensorScene.SECTORS_32,
                                SensorScene.HALVES_AT_9_AND_1_HZ,
                                SensorScene.BEARINGS,
                                SensorScene.BEARINGS_AT_OWN_TIMES,
                                SensorScene.TIME_DIFFERENCES)
                        .map(kind -> Arguments.of(method, kind)));
    }

    @ParameterizedTest
    @MethodSource("restarts")
    void aRestoredTrackerGoesOnExactly(String method, SensorScene kind) {
        List<Scan> scans = kind.simulate(1).scans;
        Tracker unbroken = Methods.tracker(method);
        int part = scans.size() / 6 + 1;
        Methods.feed(unbroken, scans.subList(0, part));
        for (int from = part; from < 4 * part; from += part) {
            Tracker resumed = Methods.tracker(method);
            resumed.restore(unbroken.save());
            List<Scan> next = scans.subList(from, from + part);
            assertThat(Methods.feed(resumed, next)).isEqualTo(Methods.feed(unbroken, next));
        }
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void theUnitOfLengthChangesNoTrack(String method) {
        List<List<List<Long>>> found = DoubleStream.of(1, 1024, 1.0 / 1024)
                .mapToObj(unit -> {
                    Sensor sensor = Sensor.of(Position.inPlane(unit)).withClutterDensity(1e-7 / (unit * unit));
                    List<Scan> scans = lanes(0, 20).stream()
                            .map(scan -> new Scan(
                                    scan.time(),
                                    sensor,
                                    scan.detections().stream()
                                            .map(seen -> Detection.of(unit * seen.value(0), unit * seen.value(1))
                                                    .withId(seen.id()))
                                            .toList()))
                            .toList();
                    return Methods.feed(Methods.tracker(method, unit), scans).stream()
                            .map(row -> List.of(
                                    (long) row.time(),
                                    row.id(),
                                    row.detection().map(Detection::id).orElse(-1L)))
                            .toList();
                })
                .toList();
        assertThat(found.get(0)).isNotEmpty();
        assertThat(found).containsOnly(found.get(0));
    }

    @Test
    void aSensorWithoutANameIsOneSensorAfterARestart() {
        List<Scan> arriving = new ArrayList<>(lanes(0, 40));
        Collections.swap(arriving, 30, 32);
        Tracker unbroken = OutOfSequenceTracker.of(AutoTracker.builder().live(), 3);
        Methods.feed(unbroken, arriving.subList(0, 31));
        Tracker restarted = OutOfSequenceTracker.of(AutoTracker.builder().live(), 3);
        restarted.restore(unbroken.save());
        Stream.of(unbroken, restarted).forEach(tracker -> Methods.feed(tracker, arriving.subList(31, 40)));
        assertThat(restarted.tracks())
                .extracting(Track::state)
                .containsExactlyElementsOf(
                        unbroken.tracks().stream().map(Track::state).toList());
    }
}
