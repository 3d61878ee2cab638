package org.mtt4j.toolkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mtt4j.assoc.trackers.BatchTracker;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.auto.AutoTracker;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.metrics.TrackScores;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.tracking.OutOfSequenceTracker;
import org.mtt4j.filters.UnscentedFilter;

/**
 * Every tracker holds the targets of every kind of sensor, and knows its errors. The first quarter of a scene is for
 * starting.
 */
class SensorContractTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final double SETTLED = SensorScene.ROUNDS / 4.0;

    /** A named tracker takes a sensor without a coverage to see everything; only the self-tuned one learns better. */
    static Stream<Arguments> pairs() {
        return Arrays.stream(SensorScene.values())
                .filter(kind -> kind != SensorScene.UNSTATED_HALVES)
                .flatMap(kind -> Methods.NAMED.keySet().stream().map(method -> Arguments.of(kind, method)));
    }

    private static Filter<?> filter(Simulation scene) {
        return new UnscentedFilter(
                scene.axes == 2
                        ? ConstantVelocity.inPlane(scene.processNoise)
                        : ConstantVelocity.inSpace(scene.processNoise));
    }

    private static Tracker tracker(String method, SensorScene kind, Simulation scene) {
        return switch (method) {
            case "auto" -> AutoTracker.builder().live();
            case "tuned" -> AutoTracker.builder().tune(scene.scans, JpdaTracker::using);
            default ->
                Methods.NAMED
                        .get(method)
                        .apply(filter(scene))
                        .initialSpeed(kind.speed)
                        .build();
        };
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void aNamedTracker(SensorScene kind, String method) {
        Simulation scene = kind.simulate(SEED);
        check(kind, scene, tracker(method, kind, scene));
    }

    @ParameterizedTest
    @EnumSource
    void theSelfTunedTrackerLive(SensorScene kind) {
        check(kind, kind.simulate(SEED), AutoTracker.builder().live());
    }

    /** JPDA learns no coverage either. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "UNSTATED_HALVES")
    void aNamedTrackerThatIsTunedForTheUser(SensorScene kind) {
        Simulation scene = kind.simulate(SEED);
        check(kind, scene, tracker("tuned", kind, scene));
    }

    /**
     * In turn: a height that a straight line in place of the arc would seem to show, twice; a missed target that could
     * leap to another's detection; targets that fly level at first; a slow sensor that is late to show its pace; and
     * first steps that are all between false detections.
     */
    @ParameterizedTest
    @CsvSource({
        "FLAT_RADAR_BESIDE_REPORTS, 13, gnn",
        "FLAT_RADAR_BESIDE_REPORTS, 19," + " stack",
        "FLAT_RADAR_BESIDE_REPORTS, 7," + " tuned",
        "FLAT_RADAR_BESIDE_REPORTS, 18," + " auto",
        "UNSTATED_HALVES, 13, auto",
        "DOPPLER_RADAR, 21, auto"
    })
    void scenesThatMisleadATracker(SensorScene kind, long seed, String method) {
        Simulation scene = kind.simulate(seed);
        check(kind, scene, tracker(method, kind, scene));
    }

    @ParameterizedTest
    @EnumSource
    void theSelfTunedTrackerOffline(SensorScene kind) {
        Simulation scene = kind.simulate(SEED);
        checkSmoothed(kind, scene, AutoTracker.builder().run(scene.scans).trajectories());
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "UNSTATED_HALVES")
    void theBatchTracker(SensorScene kind) {
        Simulation scene = kind.simulate(SEED);
        List<TrackHistory> tracks =
                BatchTracker.using(filter(scene)).initialSpeed(kind.speed).run(scene.scans);
        // It gives detections and no states.
        assertThat(tracks)
                .filteredOn(track -> track.hits().size() > 3)
                .hasSize(scene.targets())
                .allSatisfy(track -> assertThat(
                                track.hits().get(track.hits().size() - 1).time()
                                        - track.hits().get(0).time())
                        .isGreaterThan(0.9 * SensorScene.ROUNDS));
    }

    /** Bearings that come by sector, empty ones too, or far oftener from one sensor than from the others. */
    @ParameterizedTest
    @MethodSource("org.mtt4j.toolkit.Methods#all")
    void bearingsOutOfStepStartATrackForEachTarget(String method) {
        List<Sensor> sensors = SensorScene.bearings();
        for (boolean bySector : List.of(true, false)) {
            Simulation scene = new Simulation(2, 2, 0.02).ring(4, 1500, 1400, 600, 3);
            for (int step = 0; step < 20 * 8; step++) {
                double from = step * Math.PI / 4;
                for (Sensor sensor : bySector || step % 8 == 0 ? sensors : sensors.subList(0, 1)) {
                    scene.scan(step / 8.0, bySector ? sensor.withSector(from, from + Math.PI / 4) : sensor);
                }
            }
            Tracker tracker = Methods.tracker(method);
            assertThat(Methods.feed(tracker, scene.scans).stream()
                            .map(Track::id)
                            .distinct())
                    .hasSize(4);
            assertThat(TrackScores.within(100)
                            .add(scene.truth.lastEntry().getValue(), tracker.tracks())
                            .completeness())
                    .isEqualTo(1);
        }
    }

    private static void check(SensorScene kind, Simulation scene, Tracker plain) {
        Tracker tracker = kind == SensorScene.LATE_SCANS ? OutOfSequenceTracker.of(plain, SensorScene.DELAY) : plain;
        TrackScores scores = TrackScores.within(kind.near);
        Set<Long> ids = new HashSet<>();
        double newest = 0;
        double due = SETTLED;
        for (Scan scan : kind.asTheyArrive(scene)) {
            List<Track> rows = tracker.update(scan);
            newest = Math.max(newest, scan.time());
            if (newest >= due) {
                List<Track> tracks = scan.sensor().scans() ? rows : tracker.predict(newest);
                scores.add(scene.truth.get(newest), tracks);
                tracks.forEach(track -> ids.add(track.id()));
                due++;
            }
        }
        assertThat(tracker.warnings()).isEmpty();
        judge(scores, scores.completeness(), ids.size(), scene);
    }

    /** A trajectory has rows at times of its own, so it holds a target from the first to the last. */
    private static void checkSmoothed(SensorScene kind, Simulation scene, List<Trajectory> tracks) {
        TrackScores scores = TrackScores.within(kind.near);
        tracks.stream()
                .flatMap(track -> track.points().stream())
                .forEach(row -> scores.add(scene.truth.get(row.time()), List.of(row)));
        double lives = tracks.stream()
                .mapToDouble(track -> track.last().time() - track.first().time())
                .sum();
        judge(
                scores,
                lives * (1 - scores.spuriousness()) / (scene.targets() * (SensorScene.ROUNDS - 1)),
                tracks.size(),
                scene);
    }

    private static void judge(TrackScores scores, double held, int ids, Simulation scene) {
        String found = "held %.3f, NEES %.2f, %d ids for %d targets, spurious %.3f"
                .formatted(held, scores.nees(), ids, scene.targets(), scores.spuriousness());
        assertThat(held).as(found).isGreaterThanOrEqualTo(0.95);
        assertThat(scores.nees()).as(found).isBetween(0.5, 2.0);
        assertThat(scores.spuriousness()).as(found).isLessThan(0.05);
        assertThat(ids).as(found).isLessThanOrEqualTo(2 * scene.targets());
    }
}
