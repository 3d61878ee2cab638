package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.core.measurement.Position;

/** Scenes whose few targets tell little of the view, of strangers, or of how a detector fails. */
class FewTargetsTest {
    private static final Sensor CAMERA = Sensor.of(ImageBox.of(1));

    private static Detection box(Random random, double left, double top, double width, double height) {
        return ImageBox.detection(
                left + 1.5 * random.nextGaussian(),
                top + 1.5 * random.nextGaussian(),
                width + random.nextGaussian(),
                height + random.nextGaussian());
    }

    private static List<Scan> scans(Sensor sensor, int count, IntFunction<List<Detection>> seen) {
        return IntStream.range(0, count)
                .mapToObj(time -> new Scan(time, sensor, seen.apply(time)))
                .toList();
    }

    private static Map<Long, List<Track>> live(List<Scan> scans) {
        Tracker tracker = AutoTracker.builder().live();
        return scans.stream().flatMap(scan -> tracker.update(scan).stream()).collect(Collectors.groupingBy(Track::id));
    }

    private static void assertTracks(List<Scan> scans, int count) {
        assertThat(AutoTracker.builder().run(scans).trajectories()).hasSize(count);
        assertThat(live(scans)).hasSize(count);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void oneSlowWalkerKeepsOneId(int seed) {
        Random random = new Random(seed);
        assertTracks(scans(CAMERA, 80, time -> List.of(box(random, 300 + time, 300, 50, 130))), 1);
    }

    @Test
    void aLoneWalkerDoesNotLeapToTheNext() {
        Random random = new Random(1);
        assertTracks(
                scans(
                        CAMERA,
                        200,
                        time -> List.of(box(random, time < 100 ? 300 + 2 * time : 1400 - 2 * time, 300, 50, 130))),
                2);
    }

    @Test
    void strangersWhoComeOneAtATimeAreToldApartByTheirOwnScatter() {
        Random random = new Random(1);
        double[][] looks = new double[4][];
        Arrays.setAll(
                looks,
                i -> DoubleStream.generate(() -> 2 + random.nextGaussian())
                        .limit(128)
                        .toArray());
        // The fifth is the first again.
        assertTracks(
                scans(
                        CAMERA,
                        300,
                        time -> time % 60 >= 40
                                ? List.of()
                                : List.of(box(random, 100 + 20 * (time % 60), 300, 40, 100)
                                        .with(
                                                Attribute.APPEARANCE,
                                                Arrays.stream(looks[time / 60 % 4])
                                                        .map(value -> value + 0.1 * random.nextGaussian())
                                                        .toArray()))),
                4);
    }

    @Test
    void neighboursThatAreMergedNowAndThenAreNoPieces() {
        Random random = new Random(1);
        List<Scan> scans = scans(
                CAMERA,
                100,
                time -> time % 4 == 0
                        ? List.of(box(random, 100 + time, 0, 122, 100))
                        : List.of(box(random, 100 + time, 0, 60, 100), box(random, 162 + time, 0, 60, 100)));
        assertThat(AutoTracker.builder().run(scans).trajectories())
                .filteredOn(track -> track.points().size() > 90)
                .hasSize(2);
    }

    @Test
    void aCopyOfABoxWithoutAScoreIsNoSecondTrack() {
        Random random = new Random(1);
        List<Scan> scans = scans(
                CAMERA,
                100,
                time -> IntStream.of(0, 0, 300, 600)
                        .mapToObj(top -> box(random, 100 + 3 * time, top, 80, 200))
                        .toList());
        assertThat(AutoTracker.builder().run(scans).trajectories()).hasSize(3);
    }

    @Test
    void tooSmallANoiseIsNoticedOnParallelCourses() {
        Random random = new Random(1);
        List<Scan> scans = scans(
                Sensor.of(Position.inPlane(1)),
                150,
                time -> IntStream.range(0, 8)
                        .mapToObj(i -> Detection.of(
                                17 * time + 10 * random.nextGaussian(), 1000 * i + 10 * random.nextGaussian()))
                        .toList());
        assertThat(AutoTracker.builder()
                        .model(TrackingModel.open().with(Parameter.NOISE, 0.37))
                        .run(scans)
                        .doubts())
                .extracting(Doubt::kind)
                .contains(Doubt.Kind.OVERCONFIDENT);
    }
}
