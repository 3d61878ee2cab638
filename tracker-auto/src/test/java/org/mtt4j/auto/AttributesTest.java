package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.assoc.trackers.MhtTracker;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Cuboid;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.filters.KalmanFilter;
import org.mtt4j.testing.EasyScene;

class AttributesTest {
    private static final int PAIRS = 4;
    private static final int SCANS = 240;

    /** Each target's detection gets an attribute by the target's number. */
    private interface Labelling {
        Detection of(Detection detection, int target, Random random);
    }

    /** Pairs that meet, stand together, and then part with a toss of a coin for who goes which way. */
    private static EasyScene meetings(long seed, Labelling labelling) {
        Random random = new Random(seed);
        Random labels = new Random(seed + 1000);
        int[] sides = new int[PAIRS];
        Map<Long, Integer> targets = new HashMap<>();
        List<Scan> scans = new ArrayList<>();
        for (int time = 0; time < SCANS; time++) {
            List<Detection> seen = new ArrayList<>();
            for (int pair = 0; pair < PAIRS; pair++) {
                int phase = (time + 7 * pair) % 60;
                sides[pair] = time == 0 || phase == 30 ? (random.nextBoolean() ? 1 : -1) : sides[pair];
                double apart = 2 * Math.max(0, Math.abs(phase - 30) - 4);
                for (int member = 0; member < 2; member++) {
                    targets.put(targets.size() + 1L, 2 * pair + member);
                    Detection plain = Detection.of(
                            (2 * member - 1) * sides[pair] * apart + 0.5 * random.nextGaussian(),
                            200 * pair + 0.5 * random.nextGaussian());
                    seen.add(labelling.of(plain.withId(targets.size()), 2 * pair + member, labels));
                }
            }
            scans.add(new Scan(time, Scenes.PLAIN, seen));
        }
        return new EasyScene(scans, targets, "meetings");
    }

    private static Detection withClass(Detection detection, int target, Random random) {
        return detection.with(Attribute.CLASS, (target % 2 == 0) == (random.nextDouble() < 0.9) ? "cat" : "dog");
    }

    /** The noise is twice as long as the target's own vector. */
    private static Detection withEmbedding(Detection detection, int target, Random random) {
        Random own = new Random(7919L * target + 1);
        return detection.with(
                Attribute.APPEARANCE,
                DoubleStream.generate(() -> own.nextGaussian() + 2 * random.nextGaussian())
                        .limit(64)
                        .toArray());
    }

    private static Detection withNoise(Detection detection, int target, Random random) {
        return detection
                .with(Attribute.CLASS, "c" + random.nextInt(3))
                .with(
                        Attribute.APPEARANCE,
                        DoubleStream.generate(random::nextGaussian).limit(16).toArray());
    }

    private static Labelling labelling(String name) {
        return switch (name) {
            case "class" -> AttributesTest::withClass;
            case "embedding" -> AttributesTest::withEmbedding;
            case "noise" -> AttributesTest::withNoise;
            default -> (detection, target, random) -> detection;
        };
    }

    private static Collection<List<Track>> live(Tracker tracker, List<Scan> scans) {
        return scans.stream()
                .flatMap(scan -> tracker.update(scan).stream())
                .collect(Collectors.groupingBy(Track::id))
                .values();
    }

    private static double idf1(String name, boolean online) {
        return LongStream.range(0, 2)
                .mapToObj(seed -> meetings(seed, labelling(name)))
                .mapToDouble(scene -> scene.idf1(
                        online
                                ? live(AutoTracker.builder().live(), scene.scans())
                                : AutoTracker.builder().run(scene.scans()).trajectories().stream()
                                        .map(Trajectory::points)
                                        .toList()))
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"class, false", "class, true", "embedding, false", "embedding, true"})
    void targetsThatMeetAndPartAreToldApart(String name, boolean online) {
        assertThat(idf1(name, online)).isGreaterThanOrEqualTo(0.95);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void motionAloneCannotTellThemApartAndPureNoiseCostsNothing(boolean online) {
        double plain = idf1("none", online);
        assertThat(plain).isLessThan(0.8);
        assertThat(idf1("noise", online)).isGreaterThan(plain - 0.01);
    }

    @Test
    void aTrackHasItsCommonestClassAtEveryPoint() {
        EasyScene scene = meetings(1, AttributesTest::withClass);
        assertThat(AutoTracker.builder().run(scene.scans()).trajectories())
                .hasSize(2 * PAIRS)
                .allSatisfy(track -> {
                    int target = scene.targets()
                            .get(track.first().detection().orElseThrow().id());
                    assertThat(track.points())
                            .allMatch(point ->
                                    point.get(Attribute.CLASS).equals(Optional.of(target % 2 == 0 ? "cat" : "dog")));
                });
    }

    @Test
    void aBuildersTrackerUsesTheAttributeThatItIsGiven() {
        EasyScene scene = meetings(1, AttributesTest::withClass);
        List<Scan> scans = scene.scans().stream()
                .map(scan -> new Scan(scan.time(), Sensor.of(Position.inPlane(0.5)), scan.detections()))
                .toList();
        Supplier<MhtTracker<Gaussian>> builder = () ->
                MhtTracker.using(new KalmanFilter(ConstantVelocity.inPlane(2))).initialSpeed(2);
        assertThat(scene.idf1(live(builder.get().attribute(Attribute.CLASS).build(), scans)))
                .isGreaterThan(0.93);
        assertThat(scene.idf1(live(builder.get().build(), scans))).isLessThan(0.8);
    }

    private record Badge(int number) {}

    private static final Attribute<Badge> BADGE = Attribute.<Badge>named("badge")
            .withMerge((known, seen) -> known)
            .withLogRatio((known, seen) -> known.equals(seen) ? 2 : Double.NEGATIVE_INFINITY);

    @Test
    void anObjectOfTheCallersNeedsNoCodecUntilItIsSaved() {
        Tracker tracker = AutoTracker.builder().attribute(BADGE).live();
        meetings(2, (detection, target, random) -> detection.with(BADGE, new Badge(target)))
                .scans()
                .subList(0, 30)
                .forEach(tracker::update);
        assertThat(tracker.tracks().stream()
                        .map(track -> track.get(BADGE).orElseThrow())
                        .distinct())
                .hasSize(8);
        assertThatIllegalStateException().isThrownBy(tracker::save).withMessageContaining("withCodec");
    }

    @Test
    void anObjectOfTheCallersIsCarriedWeighedAndSaved() {
        Attribute<Badge> badge =
                BADGE.withCodec(value -> new byte[] {(byte) value.number()}, bytes -> new Badge(bytes[0]));
        EasyScene scene = meetings(
                2,
                (detection, target, random) -> withEmbedding(withClass(detection, target, random), target, random)
                        .with(badge, new Badge(target)));
        Tracker unbroken = AutoTracker.builder().attribute(badge).live();
        Tracker resumed = AutoTracker.builder().attribute(badge).live();
        for (Scan scan : scene.scans().subList(0, 70)) {
            if (scan.time() % 10 == 5) {
                byte[] saved = resumed.save();
                resumed = AutoTracker.builder().attribute(badge).live();
                resumed.restore(saved);
            }
            assertThat(resumed.update(scan))
                    .isEqualTo(unbroken.update(scan))
                    .allMatch(row ->
                            row.get(badge).equals(row.detection().orElseThrow().get(badge)));
        }
        assertThat(resumed.tracks().stream().map(Track::id)).containsExactly(1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L);
    }

    @Test
    void whatCannotBeSavedOrComparedIsRefusedByName() {
        Tracker tracker = AutoTracker.builder().attribute(BADGE).live();
        tracker.update(Scan.of(
                0,
                Scenes.PLAIN,
                Detection.of(0, 0).with(BADGE, new Badge(1)).with(Attribute.APPEARANCE, new double[3])));
        assertThatIllegalStateException().isThrownBy(tracker::save).withMessageContaining("'badge'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tracker.update(
                        Scan.of(1, Scenes.PLAIN, Detection.of(0, 0).with(Attribute.APPEARANCE, new double[4]))))
                .withMessageContaining("appearance must have dimension 3");
    }

    @Test
    void aHeadingThatFlipsByHalfATurnIsPutRight() {
        Random random = new Random(3);
        List<Scan> scans = Scenes.of(1, 60, 0.05, (target, time) ->
                        new double[] {20 * Math.sin(0.05 * time), 20 * Math.cos(0.05 * time)})
                .stream()
                .map(scan -> Scan.of(
                        scan.time(),
                        scan.sensor(),
                        scan.detections()
                                .get(0)
                                .with(
                                        Attribute.CUBOID,
                                        new Cuboid(
                                                4 + 0.2 * random.nextGaussian(),
                                                1.8,
                                                1.5,
                                                1 + 0.05 * scan.time() + (scan.time() % 4 == 0 ? Math.PI : 0)))))
                .toList();
        assertThat(AutoTracker.builder().run(scans).trajectories().get(0).points())
                .hasSize(60)
                .allSatisfy(point -> {
                    Cuboid box = point.get(Attribute.CUBOID).orElseThrow();
                    assertThat(box.length()).isCloseTo(4, within(0.15));
                    assertThat(Math.IEEEremainder(box.heading() - 1 - 0.05 * point.time(), 2 * Math.PI))
                            .isCloseTo(0, within(0.1));
                });
    }

    @Test
    void whereAnAttributeCannotBeWeighedItIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        AutoTracker.builder().attribute(BADGE).extended(true).live())
                .withMessageContaining("attribute(badge)");
    }
}
