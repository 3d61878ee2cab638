package org.mtt4j.doa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.doa.spectral.Sector;
import org.mtt4j.doa.spectral.SourceCount;

/** Arrays as they are in the field: large, slow, upright, or with errors. */
class FieldArraysTest {
    private static final SensorArray PANEL = SensorArray.of(IntStream.range(0, 16)
            .mapToObj(i -> new double[] {0.45 * (i % 4), 0, 0.45 * Math.floorDiv(i, 4)})
            .toArray(double[][]::new));

    private static List<Direction> on(DirectionFinder finder, Snapshots block) {
        return finder.buildFor(block).estimate(block);
    }

    @Test
    void infrasoundGivesItsBearingAndItsSpeedAcrossTheArray() {
        SensorArray array = SensorArray.of(
                new double[] {-60, -40}, new double[] {-30, 80}, new double[] {90, -20}, new double[] {10, -10});
        Snapshots block = ArraySimulator.wideband(array, 20, 0, 343)
                .withNoise(0.2)
                .with(Source.still(new Direction(-2, 0.5, 1)))
                .block(0, 400, new Random(1));
        assertThat(DirectionFinder.on(array).arrivalsFor(block).estimate(List.of(block)))
                .singleElement()
                .satisfies(arrival -> {
                    assertThat(arrival.direction().bearing()).isCloseTo(-2, within(0.02));
                    assertThat(arrival.speed().orElseThrow()).isCloseTo(343 / Math.cos(0.5), within(8.0));
                    assertThat(arrival.coherence()).isBetween(0.6, 0.95);
                });
        assertThat(on(
                        DirectionFinder.on(array),
                        ArraySimulator.wideband(array, 20, 0, 343).withNoise(1).block(0, 400, new Random(1))))
                .isEmpty();
    }

    @Test
    void aLargeArrayInSpaceFindsTwoSources() {
        Random random = new Random(2);
        SensorArray array = SensorArray.of(
                Stream.generate(() -> random.doubles(3).toArray()).limit(12).toArray(double[][]::new));
        Snapshots block = ArraySimulator.wideband(array, 16_000, 0, 343)
                .withNoise(1)
                .with(Source.still(new Direction(-1, -0.4, 1)), Source.still(new Direction(2.5, 0.3, 1)))
                .block(0, 8000, random);
        assertThat(on(DirectionFinder.on(array), block).stream()
                        .flatMapToDouble(found -> DoubleStream.of(found.bearing(), found.elevation()))
                        .toArray())
                .containsExactly(new double[] {-1, -0.4, 2.5, 0.3}, within(0.02));
        assertThat(on(DirectionFinder.on(array).sector(new Sector(2, -2)).sources(1), block)
                        .get(0)
                        .bearing())
                .isCloseTo(2.5, within(0.02));
    }

    @Test
    void aPanelReportsOneSideAndTheSectorChoosesIt() {
        Snapshots block = ArraySimulator.narrowband(PANEL, 1, 1)
                .withNoise(0.01)
                .with(Source.still(new Direction(2.6, 0.2, 1)))
                .block(0, 100, new Random(1));
        List<String> remarks = new ArrayList<>();
        assertThat(on(DirectionFinder.on(PANEL).carrier(1e6).waveSpeed(1e6).remarksTo(remarks::add), block))
                .singleElement()
                .satisfies(found -> assertThat(found.bearing()).isCloseTo(Math.PI - 2.6, within(0.01)));
        assertThat(remarks).anyMatch(remark -> remark.contains("cannot tell its two sides apart"));
        assertThat(on(DirectionFinder.on(PANEL).carrier(1e6).waveSpeed(1e6).sector(new Sector(2, 4)), block))
                .singleElement()
                .satisfies(found -> assertThat(found.bearing()).isCloseTo(2.6, within(0.01)));
    }

    @Test
    void driftingErrorsAreNoSourcesButAWeakSourceIs() {
        Random random = new Random(1);
        ArraySimulator tag =
                ArraySimulator.narrowband(PANEL, 1, 1).withNoise(1e-4).with(Source.still(Direction.ofBearing(0.4)));
        double[] phases = random.doubles(16, -0.4, 0.4).toArray();
        Snapshots drifting = Snapshots.join(Stream.generate(() -> Calibration.of(
                                Numbers.filled(16, 1),
                                Arrays.stream(phases)
                                        .map(phase -> phase + 0.1 * random.nextGaussian())
                                        .toArray())
                        .removedFrom(tag.block(0, 20, random)))
                .limit(5)
                .toList());
        Narrowband music = Narrowband.of(Narrowband.Method.MUSIC, PANEL, 1);
        assertThat(SourceCount.MDL.count(Covariance.sample(drifting))).isGreaterThan(2);
        assertThat(music.estimate(drifting)).hasSize(1);
        assertThat(music.estimate(
                        tag.with(Source.still(new Direction(-0.5, 0, 0.003))).block(0, 100, random)))
                .hasSize(2);
    }

    @Test
    void aCalibrationIsFoundFromAKnownSource() {
        Random random = new Random(1);
        double[] gains = {2, 0.5, 1, 1};
        double[] phases = {0, 1, -2, 0.5};
        SensorArray line = SensorArray.line(4, 0.5);
        Snapshots seen = Calibration.of(
                        Arrays.stream(gains).map(gain -> 1 / gain).toArray(),
                        Arrays.stream(phases).map(phase -> -phase).toArray())
                .removedFrom(ArraySimulator.narrowband(line, 1, 1)
                        .withNoise(1e-6)
                        .with(Source.still(Direction.ofBearing(0.4)))
                        .block(0, 100, random));
        Calibration found = Calibration.estimate(line, 1, Direction.ofBearing(0.4), Covariance.sample(seen));
        assertThat(IntStream.range(0, 4).mapToDouble(found::gain).toArray()).containsExactly(gains, within(1e-3));
        assertThat(IntStream.range(0, 4).mapToDouble(found::phase).toArray()).containsExactly(phases, within(1e-3));
    }
}
