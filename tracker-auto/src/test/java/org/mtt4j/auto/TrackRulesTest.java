package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.measurement.ImageBox;

/** Each rule gives the same answer offline and live. */
class TrackRulesTest {
    private static final int SCANS = 120;

    /** In the second half of the scene, when a live tracker has had the time to judge. */
    private static List<Track> lateRows(List<Scan> scans, boolean live) {
        LiveTracker tracker = AutoTracker.builder().live();
        Stream<Track> rows = live
                ? scans.stream().flatMap(scan -> tracker.update(scan).stream())
                : AutoTracker.builder().run(scans).trajectories().stream().flatMap(track -> track.points().stream());
        return rows.filter(row -> row.time() >= SCANS / 2.0).toList();
    }

    /** Four targets move, and one more stands still and is seen at each scan. A rock returns at one scan in three. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRockIsNoTrackButATargetAtRestIs(boolean live) {
        Random random = new Random(5);
        List<Scan> scans = Scenes.of(10, SCANS, 0.5, (target, time) -> switch (target) {
            case 0, 1, 2, 3 -> new double[] {5.0 * time, 200.0 * target};
            case 4 -> new double[] {300, 100};
            case 5 -> random.nextInt(3) == 0 ? new double[] {300, 300} : null;
            default -> new double[] {random.nextDouble(600), random.nextDouble(600)};
        });
        Map<Long, Long> rowsOfTarget = lateRows(scans, live).stream()
                .flatMap(row -> row.detection().stream())
                .collect(Collectors.groupingBy(Detection::id, Collectors.counting()));
        assertThat(rowsOfTarget).containsEntry(4L, SCANS / 2L).doesNotContainKey(5L);
    }

    /** Ten molecules stand still and are each seen at one scan in three, among two false detections. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whereAllTargetsBlinkAtRestNoneIsARock(boolean live) {
        Random random = new Random(5);
        List<Scan> scans = Scenes.of(12, SCANS, 0.5, (target, time) -> {
            if (target >= 10) {
                return new double[] {random.nextDouble(600), random.nextDouble(600)};
            }
            return random.nextInt(3) == 0 ? new double[] {60.0 * target, 200.0 * (target % 4)} : null;
        });
        assertThat(lateRows(scans, live).stream()
                        .filter(row -> row.time() > SCANS - 20)
                        .flatMap(row -> row.detection().stream())
                        .map(Detection::id))
                .containsAll(LongStream.range(0, 10).boxed().toList());
    }

    /** A lidar sees the bow and, from scan 20 on, the stern of each ship. A radar sees each ship as one. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aShipsSecondEchoIsNoTrack(boolean live) {
        Random random = new Random(6);
        List<Scan> scans = new ArrayList<>();
        for (int time = 0; time < SCANS; time++) {
            List<Detection> fine = new ArrayList<>();
            List<Detection> coarse = new ArrayList<>();
            for (int ship = 0; ship < 3; ship++) {
                for (int part = 0; part < (time < 20 ? 1 : 2); part++) {
                    fine.add(Detection.of(
                            4.0 * time - 10 * part + 0.3 * random.nextGaussian(),
                            400.0 * ship + 0.3 * random.nextGaussian()));
                }
                coarse.add(
                        Detection.of(4.0 * time + 5 * random.nextGaussian(), 400.0 * ship + 5 * random.nextGaussian()));
            }
            scans.add(new Scan(time, Scenes.PLAIN.withName("lidar"), fine));
            scans.add(new Scan(time + 0.5, Scenes.PLAIN.withName("radar"), coarse));
        }
        assertThat(lateRows(scans, live).stream().map(Track::id).distinct()).hasSize(3);
    }

    /** From frame 20 on, the detector gives each person a second, slightly smaller box. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSecondBoxIsNoTrack(boolean live) {
        Random random = new Random(7);
        List<Scan> scans = IntStream.range(0, SCANS)
                .mapToObj(time -> new Scan(
                        time,
                        Sensor.of(ImageBox.of(2)),
                        IntStream.range(0, time < 20 ? 3 : 6)
                                .mapToObj(box -> ImageBox.detection(
                                        2.0 * time + 300 * (box % 3) + 0.5 * random.nextGaussian(),
                                        200 + 0.5 * random.nextGaussian(),
                                        60,
                                        box < 3 ? 160 : 130))
                                .toList()))
                .toList();
        assertThat(lateRows(scans, live).stream().map(Track::id).distinct()).hasSize(3);
    }

    /**
     * A fine sensor sees two boats 12 of the other's errors apart. The other sees one, and is no coarser or is blind
     * there.
     */
    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void aSecondBoatThatOneSensorCannotSeeIsATrack(boolean live, boolean blind) {
        double error = blind ? 5 : 0.5;
        Sensor other = blind ? Scenes.PLAIN.withCoverage(state -> state[1] < 30 ? 1 : 0) : Scenes.PLAIN;
        List<Scan> fine = Scenes.of(
                3, SCANS, 0.5, (boat, time) -> new double[] {4.0 * time, boat == 2 ? -300 : 12 * error * boat});
        Random random = new Random(8);
        List<Scan> scans = new ArrayList<>();
        for (Scan scan : fine) {
            scans.add(new Scan(scan.time(), Scenes.PLAIN.withName("fine"), scan.detections()));
            scans.add(new Scan(
                    scan.time() + 0.5,
                    other.withName("other"),
                    DoubleStream.of(0, -300)
                            .mapToObj(north -> Detection.of(
                                    4 * scan.time() + 2 + error * random.nextGaussian(),
                                    north + error * random.nextGaussian()))
                            .toList()));
        }
        assertThat(lateRows(scans, live).stream()
                        .filter(row -> row.time() > SCANS - 10)
                        .map(Track::id)
                        .distinct())
                .hasSize(3);
    }

    @Test
    void liveAFaintTargetAtRestAndTwoPeopleWhoJoinStayTracks() {
        Random random = new Random(9);
        List<Scan> faint = Scenes.of(9, SCANS, 0.5, (target, time) -> switch (target) {
            case 0, 1, 2, 3 -> new double[] {5.0 * time, 200.0 * target};
            case 4 -> random.nextDouble() < 0.5 ? new double[] {300, 100} : null;
            default -> new double[] {random.nextDouble(600), random.nextDouble(600)};
        });
        long seen = faint.stream()
                .skip(SCANS / 2)
                .flatMap(scan -> scan.detections().stream())
                .filter(one -> one.id() == 4)
                .count();
        assertThat(lateRows(faint, true).stream()
                        .flatMap(row -> row.detection().stream())
                        .filter(one -> one.id() == 4))
                .hasSize((int) seen);

        List<Scan> people = IntStream.range(0, SCANS)
                .mapToObj(time -> new Scan(
                        time,
                        Sensor.of(ImageBox.of(2)),
                        IntStream.range(0, 2)
                                .mapToObj(person -> ImageBox.detection(
                                        2.0 * time
                                                + person * (6 + 60 * (1 + Math.cos(Math.PI * Math.min(1, time / 60.0))))
                                                + 0.5 * random.nextGaussian(),
                                        200 + 0.5 * random.nextGaussian(),
                                        60,
                                        160))
                                .toList()))
                .toList();
        assertThat(lateRows(people, true)).hasSize(SCANS);
    }
}
