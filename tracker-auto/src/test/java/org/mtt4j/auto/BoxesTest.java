package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.measurement.ImageBox;

class BoxesTest {
    private static final Sensor CAMERA = Sensor.of(ImageBox.of(2));

    private static Detection box(int target, double left, double top, double height, Random random) {
        double error = height / 100;
        return ImageBox.detection(
                        left + error * random.nextGaussian(),
                        top + error * random.nextGaussian(),
                        0.4 * height + error * random.nextGaussian(),
                        height + error * random.nextGaussian(),
                        random.nextDouble(0.7, 1))
                .withId(target);
    }

    private static List<List<Track>> tracks(List<Scan> frames, boolean online) {
        Tracker live = AutoTracker.builder().live();
        return online
                ? List.copyOf(frames.stream()
                        .flatMap(frame -> live.update(frame).stream())
                        .collect(Collectors.groupingBy(Track::id))
                        .values())
                : AutoTracker.builder().run(frames).trajectories().stream()
                        .map(Trajectory::points)
                        .toList();
    }

    private static void assertOneTrackEach(List<Scan> frames, boolean online, int targets) {
        assertThat(tracks(frames, online).stream()
                        .map(track -> track.stream()
                                .flatMap(row -> row.detection().stream())
                                .map(Detection::id)
                                .collect(Collectors.toSet())))
                .hasSize(targets)
                .doesNotHaveDuplicates()
                .allMatch(own -> own.size() == 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSecondBoxOnTheSameObjectMakesNoSecondTrack(boolean online) {
        Random random = new Random(1);
        assertOneTrackEach(
                IntStream.range(0, 120)
                        .mapToObj(frame -> {
                            List<Detection> boxes = new ArrayList<>();
                            for (int target = 0; target < 4; target++) {
                                boxes.add(box(target, 100 + 2 * frame, 200 * target, 120, random));
                                if (target == 1 && frame > 30 && frame < 90) {
                                    boxes.add(box(target, 103 + 2 * frame, 204, 110, random));
                                }
                            }
                            return new Scan(frame, CAMERA, boxes);
                        })
                        .toList(),
                online,
                4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTargetThatPassesBehindAnotherKeepsItsId(boolean online) {
        Random random = new Random(2);
        assertOneTrackEach(
                IntStream.range(0, 160)
                        .mapToObj(frame -> {
                            List<Detection> boxes = new ArrayList<>(
                                    List.of(box(0, 400, 100, 300, random), box(1, 900 - frame, 500, 150, random)));
                            double left = 200 + 3 * frame;
                            if (left < 380 || left > 500) {
                                boxes.add(box(2, left, 150, 100, random));
                            }
                            return new Scan(frame, CAMERA, boxes);
                        })
                        .toList(),
                online,
                3);
    }

    /** Two targets are too few to show a shared shift, and the camera jumps by more than they are apart. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCamerasGivenPanIsUsed(boolean online) {
        Random random = new Random(3);
        List<Scan> frames = IntStream.range(0, 80)
                .mapToObj(frame -> {
                    double pan = 100 * (frame / 10 % 2);
                    return Scan.of(
                            frame,
                            CAMERA.withPosition(pan, 0),
                            box(0, 300 + frame - pan, 200, 100, random),
                            box(1, 400 + frame - pan, 200, 100, random));
                })
                .toList();
        assertOneTrackEach(frames, online, 2);
        assertThat(tracks(frames, online).stream().flatMap(List::stream))
                .allSatisfy(row -> assertThat(ImageBox.bounds(row))
                        .containsExactly(
                                ImageBox.bounds(row.detection().orElseThrow().values()), within(5.0)));
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "100, 0", "12, -5"})
    void shortChainsOfWeakDetectionsAreNoTracksOnAnyScaleOfScores(double scale, double offset) {
        Random random = new Random(4);
        List<Scan> scans = Scenes.of(
                        45,
                        300,
                        0.3,
                        (target, time) -> target < 5
                                ? new double[] {time, 100 * target}
                                : time / 6 == target ? new double[] {37 * target % 300, 50 + 100 * (target % 4)} : null)
                .stream()
                .map(scan -> new Scan(
                        scan.time(),
                        scan.sensor(),
                        Stream.concat(
                                        scan.detections().stream(),
                                        Stream.of(Detection.of(random.nextDouble(300), random.nextDouble(400))
                                                .withId(99)))
                                .map(seen -> seen.withAmplitude(offset
                                        + scale
                                                * (seen.id() < 5
                                                        ? random.nextDouble(0.4, 1)
                                                        : random.nextDouble(0.1, 0.45))))
                                .toList()))
                .toList();
        assertThat(AutoTracker.builder().run(scans).trajectories())
                .hasSize(5)
                .allMatch(track -> track.points().size() == 300);
    }

    /** A rider's box is as strong as the bicycle's, but a second guess at a class is weaker. */
    @ParameterizedTest
    @CsvSource({"false,1,6", "true,1,6", "false,0.5,3", "true,0.5,3"})
    void aBoxOfAnotherClassIsATargetUnlessItIsSteadilyWeaker(boolean online, double strength, int targets) {
        Random random = new Random(1);
        List<Scan> frames = new ArrayList<>();
        for (int frame = 0; frame < 100; frame++) {
            List<Detection> boxes = new ArrayList<>();
            for (int pair = 0; pair < 3; pair++) {
                boxes.add(box(pair, 100 + 2 * frame, 200 * pair, 120, random).with(Attribute.CLASS, "bicycle"));
                Detection second = box(3 + pair, 100 + 2 * frame, 200 * pair + 15, 120, random)
                        .with(Attribute.CLASS, "person");
                if (frame > 10) {
                    boxes.add(second.withAmplitude(strength * second.amplitude().orElseThrow()));
                }
            }
            frames.add(new Scan(frame, CAMERA, boxes));
        }
        assertOneTrackEach(frames, online, targets);
    }
}
