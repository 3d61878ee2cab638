package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackListener;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.measurement.Position;

/** Divisions, numeric features and a known count. A detection's id is its target. */
class LineageTest {
    private static final Attribute<Double> AREA = Attribute.feature("area");
    private static final int FOUNDERS = 24;

    /** Cell k is the mother of 2k and 2k + 1, and they share her area. Each founder divides once. */
    private static List<Scan> colony(int axes) {
        Random random = new Random(1);
        Sensor sensor = Sensor.of(axes == 2 ? Position.inPlane(1) : Position.inSpace(1));
        List<Scan> scans = new ArrayList<>();
        for (int time = 0; time < 40; time++) {
            List<Detection> seen = new ArrayList<>();
            for (int founder = 0; founder < FOUNDERS; founder++) {
                for (int side : time < 6 + founder ? List.of(0) : List.of(-1, 1)) {
                    double[] place = {
                        40 * (founder % 5) + 4 * side * Math.sin(founder) + 0.5 * random.nextGaussian(),
                        40 * (founder / 5) + 4 * side * Math.cos(founder) + 0.5 * random.nextGaussian()
                    };
                    seen.add(Detection.of(Arrays.copyOf(place, axes))
                            .withId(side == 0 ? FOUNDERS + founder : 2 * (FOUNDERS + founder) + (side + 1) / 2)
                            .with(
                                    AREA,
                                    (50 + 4 * founder)
                                            * (side == 0 ? 1 : 0.5)
                                            * Math.exp(0.03 * random.nextGaussian())));
                }
            }
            scans.add(new Scan(time, sensor, seen));
        }
        return scans;
    }

    private static long target(Track row) {
        return row.detection().orElseThrow().id();
    }

    private static AutoTracker builder() {
        return AutoTracker.builder().lineage(true).attribute(AREA);
    }

    /** In space, all heights are zero. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void eachDaughterKnowsHerMotherAndEachMotherHerDaughters(int axes) {
        AutoTracker.Result result = builder().run(colony(axes));
        Scenes.assertOneTrackEach(result.trajectories(), 3 * FOUNDERS);
        Map<Long, Long> targets = result.trajectories().stream()
                .collect(Collectors.toMap(Trajectory::id, track -> target(track.first())));
        for (Trajectory track : result.trajectories()) {
            long own = targets.get(track.id());
            boolean founder = own < 2 * FOUNDERS;
            assertThat(track.parent().stream().map(targets::get).boxed())
                    .isEqualTo(founder ? List.of() : List.of(own / 2));
            assertThat(track.daughters().stream().map(targets::get).sorted())
                    .isEqualTo(founder ? List.of(2 * own, 2 * own + 1) : List.of());
        }
        assertThat(result.model().get(Parameter.DAUGHTERS).orElseThrow().number())
                .isCloseTo(8, within(0.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3})
    void aLiveTrackerTellsOfDivisionsAndResumesExactly(double lag) {
        Set<Long> divided = new HashSet<>();
        Tracker unbroken = builder()
                .lagSeconds(lag)
                .listener((event, time, track) -> {
                    if (event == TrackListener.Event.DIVIDED) {
                        divided.add(track.id());
                    }
                })
                .live();
        Tracker resumed = builder().lagSeconds(lag).live();
        Map<Long, Long> targets = new HashMap<>();
        Set<Long> mothers = new HashSet<>();
        for (Scan scan : colony(2)) {
            byte[] saved = resumed.save();
            resumed = builder().lagSeconds(lag).live();
            resumed.restore(saved);
            List<Track> rows = unbroken.update(scan);
            assertThat(resumed.update(scan)).isEqualTo(rows);
            for (Track row :
                    rows.stream().filter(one -> one.detection().isPresent()).toList()) {
                targets.putIfAbsent(row.id(), target(row));
                row.get(Attribute.PARENT).ifPresent(parent -> {
                    assertThat(targets.get(parent)).isEqualTo(target(row) / 2);
                    mothers.add(parent);
                });
            }
        }
        // The first few divisions are what it learns from.
        assertThat(mothers).hasSizeGreaterThan(FOUNDERS * 2 / 3).isEqualTo(divided);
    }

    /** Pairs that wander closer together than their noise. */
    private static List<Scan> pairs(boolean telling) {
        Random random = new Random(2);
        return Scenes.of(20, 60, 1, (target, time) -> new double[] {
                    60 * (target / 2) + 0.3 * time, (target % 2 == 0 ? 4 : -4) * (1 + Math.cos(time / 4.0 + target / 2))
                })
                .stream()
                .map(scan -> new Scan(
                        scan.time(),
                        scan.sensor(),
                        scan.detections().stream()
                                .map(seen -> seen.with(
                                        AREA,
                                        (telling ? 20 + 20.0 * (double) (seen.id() % 2) : 30) + random.nextGaussian()))
                                .toList()))
                .toList();
    }

    private static long switches(AutoTracker builder, List<Scan> scans) {
        return builder.run(scans).trajectories().stream()
                .map(track -> track.points().stream()
                        .flatMap(row -> row.detection().stream())
                        .toList())
                .mapToLong(seen -> IntStream.range(1, seen.size())
                        .filter(k -> seen.get(k).id() != seen.get(k - 1).id())
                        .count())
                .sum();
    }

    @Test
    void aFeatureTellsCloseTargetsApartAndOneOfNoiseDoesNoHarm() {
        long without = switches(AutoTracker.builder(), pairs(true));
        assertThat(without).isGreaterThan(20);
        assertThat(switches(AutoTracker.builder().attribute(AREA), pairs(true))).isZero();
        assertThat((double) switches(AutoTracker.builder().attribute(AREA), pairs(false)))
                .isLessThan(1.1 * (double) without);
    }

    private static boolean isFused(int pair, int time) {
        return (time + pair) % 30 < 10;
    }

    /** Pairs that turn slowly, and a third of the time are seen as one detection between them. */
    private static List<Scan> fusingPairs(int seed) {
        Random random = new Random(seed);
        Sensor sensor = Sensor.of(Position.inPlane(1));
        List<Scan> scans = new ArrayList<>();
        for (int time = 0; time < 90; time++) {
            List<Detection> seen = new ArrayList<>();
            for (int pair = 0; pair < FOUNDERS; pair++) {
                for (int side : isFused(pair, time) ? List.of(0) : List.of(-1, 1)) {
                    double turn = pair + 0.01 * time;
                    seen.add(Detection.of(
                            40 * (pair % 5) + 4 * side * Math.sin(turn) + 0.5 * random.nextGaussian(),
                            40 * (pair / 5) + 4 * side * Math.cos(turn) + 0.5 * random.nextGaussian()));
                }
            }
            scans.add(new Scan(time, sensor, seen));
        }
        return scans;
    }

    @Test
    void targetsThatFuseAsOftenAsTheyPartAreNotTakenToDivide() {
        assertThat(AutoTracker.builder().fit(colony(2)).get(Parameter.DAUGHTERS))
                .isPresent();
        assertThat(AutoTracker.builder().fit(fusingPairs(1)).get(Parameter.DAUGHTERS))
                .isEmpty();
    }

    /** The same pairs with an area, which doubles while they are fused. */
    private static List<Scan> fusingPairsWithAreas(int seed) {
        Random random = new Random(-seed);
        return fusingPairs(seed).stream()
                .map(scan -> {
                    List<Detection> seen = new ArrayList<>();
                    for (int pair = 0; pair < FOUNDERS; pair++) {
                        for (int held : isFused(pair, (int) scan.time()) ? List.of(2) : List.of(1, 1)) {
                            double area = held * (10 + pair) * Math.exp(0.05 * random.nextGaussian());
                            seen.add(scan.detections().get(seen.size()).with(AREA, area));
                        }
                    }
                    return new Scan(scan.time(), scan.sensor(), seen);
                })
                .toList();
    }

    /** Areas carry most tracks across a fusion, so that few partings and fusions are left to compare. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 6})
    void aFewMorePartingsThanFusionsAreNoDivisions(int seed) {
        assertThat(AutoTracker.builder()
                        .attribute(AREA)
                        .fit(fusingPairsWithAreas(seed))
                        .get(Parameter.DAUGHTERS))
                .isEmpty();
    }

    /** After each scan, whether a live tracker believes in divisions. */
    private static List<Boolean> believesInDivisions(AutoTracker builder, List<Scan> scans) {
        LiveTracker tracker = builder.live();
        List<Boolean> beliefs = new ArrayList<>();
        for (Scan scan : scans) {
            tracker.update(scan);
            beliefs.add(tracker.model().get(Parameter.DAUGHTERS).isPresent()
                    && tracker.model()
                            .get(Parameter.DIVISION)
                            .filter(rate -> rate.numbers()[0] > 0)
                            .isPresent());
        }
        return beliefs;
    }

    /** Some pairs part before the first ones fuse at scan 7, so the live tracker believes in divisions at first. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 5, 6})
    void aLiveTrackerGivesUpDivisionsThatProveToBeFusedTargetsParting(int seed) {
        List<Boolean> beliefs = believesInDivisions(AutoTracker.builder(), fusingPairs(seed));
        assertThat(beliefs).contains(true);
        assertThat(beliefs.subList(20, beliefs.size())).containsOnly(false);
    }

    @Test
    void withdrawnDivisionsRaiseADoubtAndARestoreChangesNoRow() {
        LiveTracker unbroken = AutoTracker.builder().live();
        LiveTracker restored = AutoTracker.builder().live();
        for (Scan scan : fusingPairs(1).subList(0, 25)) {
            assertThat(restored.update(scan).stream()
                            .map(row -> List.of(row.id(), row.state().mean(0))))
                    .containsExactlyElementsOf(unbroken.update(scan).stream()
                            .map(row -> List.of(row.id(), row.state().mean(0)))
                            .toList());
            byte[] state = restored.save();
            restored = AutoTracker.builder().live();
            restored.restore(state);
        }
        assertThat(unbroken.doubts()).extracting(Doubt::toTry).contains(Parameter.DIVISION);
    }

    @Test
    void aLiveTrackerKeepsTheDivisionsThatItWasGivenOrAskedFor() {
        for (AutoTracker told : List.of(
                AutoTracker.builder().lineage(true),
                AutoTracker.builder().model(TrackingModel.open().with(Parameter.DIVISION, 0.02)),
                AutoTracker.builder().model(TrackingModel.open().with(Parameter.DAUGHTERS, 8, 0.2, 1, 1)))) {
            assertThat(believesInDivisions(told, fusingPairs(1)).subList(20, 90))
                    .containsOnly(true);
        }
    }

    /** A mother at 0 divides to -4 and 4, just as a neighbour at 4 ends. */
    @Test
    void aLinkThatTheUserForbidsDoesNotKeepADivisionOut() {
        Random random = new Random(1);
        Sensor sensor = Sensor.of(Position.inPlane(1));
        List<Scan> scans = new ArrayList<>();
        for (int time = 0; time < 30; time++) {
            List<Detection> seen = new ArrayList<>();
            for (int k = 0; k < 12; k++) {
                double x = k < 10 ? 100 * (k % 4) + 50 : k == 11 ? 4 : time < 15 ? 0 : -4;
                double y = k < 10 ? 100 * (k / 4) + 50 : 0;
                seen.add(Detection.of(x + 0.5 * random.nextGaussian(), y + 0.5 * random.nextGaussian())
                        .withId(100 * time + k));
            }
            scans.add(new Scan(time, sensor, seen));
        }
        List<Trajectory> tracks = AutoTracker.builder()
                .lineage(true)
                .model(TrackingModel.open().with(Parameter.DIVISION, 0.003).with(Parameter.DAUGHTERS, 8, 0.2, 1, 1))
                .corrections(List.of(new Correction(1411, 1510, false), new Correction(1411, 1511, false)))
                .run(scans)
                .trajectories();
        assertThat(tracks.stream().filter(track -> track.daughters().size() == 2))
                .extracting(track -> target(track.last()))
                .containsExactly(1410L);
    }

    @Test
    void whereNothingDividesNoTrackHasAParent() {
        assertThat(builder().run(pairs(true)).trajectories())
                .hasSize(20)
                .allMatch(track -> track.parent().isEmpty());
    }

    @Test
    void aKnownCountKeepsIdsAcrossLongGaps() {
        List<Scan> scans = Scenes.of(
                4,
                900,
                0.3,
                (target, time) -> time >= 50 + 210 * target && time < 250 + 210 * target
                        ? null
                        : new double[] {100 * target + 20 * Math.cos(time / 15.0), 20 * Math.sin(time / 11.0)});
        AutoTracker counted = AutoTracker.builder().model(TrackingModel.open().with(Parameter.COUNT, 4));
        assertThat(AutoTracker.builder().run(scans).trajectories()).hasSizeGreaterThan(4);
        Scenes.assertOneTrackEach(counted.run(scans).trajectories(), 4);
        Tracker live = counted.live();
        assertThat(scans.stream()
                        .flatMap(scan -> live.update(scan).stream())
                        .filter(row -> row.detection().isPresent())
                        .map(row -> List.of(row.id(), target(row)))
                        .distinct())
                .hasSize(4);
    }

    @Test
    void aKnownCountHeedsClassesWhereAnimalsChangePlacesUnseen() {
        List<Scan> scans = Scenes.of(
                        2,
                        400,
                        0.3,
                        (target, time) -> time >= 100 && time < 300
                                ? null
                                : new double[] {(target == 0) == (time < 100) ? 0 : 50, 5 * Math.sin(time / 9.0)})
                .stream()
                .map(scan -> new Scan(
                        scan.time(),
                        scan.sensor(),
                        scan.detections().stream()
                                .map(seen -> seen.with(Attribute.CLASS, seen.id() == 0 ? "cat" : "dog"))
                                .toList()))
                .toList();
        Scenes.assertOneTrackEach(
                AutoTracker.builder()
                        .model(TrackingModel.open().with(Parameter.COUNT, 2))
                        .run(scans)
                        .trajectories(),
                2);
    }

    @Test
    void daughtersAppearAboutThePlaceThatTheirMotherWasHeadingFor() {
        List<Scan> moving = colony(2).stream()
                .map(scan -> new Scan(
                        scan.time(),
                        scan.sensor(),
                        scan.detections().stream()
                                .map(seen -> Detection.of(seen.value(0) + 9 * scan.time(), seen.value(1)))
                                .toList()))
                .toList();
        assertThat(AutoTracker.builder().lineage(true).run(moving).trajectories())
                .filteredOn(track -> !track.daughters().isEmpty())
                .hasSize(FOUNDERS);
    }
}
