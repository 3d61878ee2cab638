package org.mtt4j.doa.cyclic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Track;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.DirectionFinder;
import org.mtt4j.doa.DoaMethod;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.simulation.Waveform;
import org.mtt4j.testing.Close;

class CyclicTest {
    private static final double LIGHT = 299_792_458;
    private static final SensorArray LINE = SensorArray.line(7, LIGHT / 220e6);
    private static final CyclicMusic MUSIC = CyclicMusic.of(LINE, 100e6, LIGHT, 20e6);
    private static final ArraySimulator NOISE =
            ArraySimulator.wideband(LINE, 160e6, 100e6, LIGHT).withNoise(0.1);
    private static final ArraySimulator INTERFERED = NOISE.with(
            Source.still(Direction.ofBearing(0.7).withPower(0.3)).sending(Waveform.bpsk(6 / 160.0, 0.5, -0.125)));

    private static Source wanted(DoubleUnaryOperator bearing) {
        return Source.moving(time -> Direction.ofBearing(bearing.applyAsDouble(time)))
                .sending(Waveform.bpsk(0.125, 0.5, 0));
    }

    /** Equations (6) and (7) of Yan and Fan. */
    @Test
    void theCorrelationIsItsDefinition() {
        Snapshots block = NOISE.block(0, 70, new Random(1));
        ComplexMatrix fast = CyclicCorrelation.of(block, 20e6, 3).matrix();
        ComplexMatrix plain = new ComplexMatrix(7, 7);
        ComplexMatrix x = Samples.matrix(block);
        for (int t = 3; t < 67; t++) {
            for (int lag = -3; lag <= 3; lag++) {
                double phase = -Math.PI * 0.125 * (2 * t + lag);
                plain.add(
                        Math.cos(phase),
                        Math.sin(phase),
                        x.selectColumns(t + lag).times(x.selectColumns(t).adjoint()));
            }
        }
        assertThat(fast.times(1 / Math.sqrt(fast.squares()))
                        .add(-1 / Math.sqrt(plain.squares()), 0, plain)
                        .squares())
                .isLessThan(1e-24);
    }

    @Test
    void countsAndFindsCoherentSourcesButNotTheInterferer() {
        Source first = wanted(time -> -0.3);
        Random random = new Random(2);
        for (int trial = 0; trial < 10; trial++) {
            Snapshots block = INTERFERED
                    .with(first, wanted(time -> 0.25).coherentWith(first, trial))
                    .block(0, 3200, random);
            Close.assertClose(
                    MUSIC.estimate(block.scaled(Math.pow(10, 20 * trial - 100))).stream()
                            .mapToDouble(Direction::bearing)
                            .toArray(),
                    new double[] {-0.3, 0.25},
                    0.01,
                    0);
            assertThat(CycleFrequency.estimate(block).orElseThrow()).isCloseTo(20e6, within(1e4));
            assertThat(MUSIC.estimate(INTERFERED.with(first).block(0, 3200, random)))
                    .hasSize(1);
        }
    }

    @Test
    void aCycleFrequencyWithoutSignalGivesAMessageAndNoBearings() {
        Random random = new Random(3);
        for (int trial = 0; trial < 30; trial++) {
            assertThat(MUSIC.withSources(2).estimate(INTERFERED.block(0, 3200, random)))
                    .isEmpty();
            assertThat(CycleFrequency.estimate(
                            NOISE.with(Source.still(Direction.ofBearing(0))).block(0, 3200, random)))
                    .isEmpty();
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DirectionFinder.on(LINE)
                        .carrier(100e6)
                        .cycleFrequency(13e6)
                        .cyclicFor(NOISE.with(wanted(time -> 0)).block(0, 3200, random)))
                .withMessageContaining("no signal with the cycle frequency")
                .withMessageContaining("the strongest is");
    }

    @Test
    void startsAgainAfterLosingItsSourceAndResumesExactly() {
        ArraySimulator scene = INTERFERED.with(wanted(time -> time < 10 ? 0.01 * time : -0.8));
        Random random = new Random(4);
        SnapshotTracker tracker = CyclicTracker.using(MUSIC).build();
        List<Track> tracks = List.of();
        for (int time = 0; time < 20; time++) {
            Snapshots block = scene.block(time, 3200, random);
            SnapshotTracker resumed = CyclicTracker.using(MUSIC).build();
            resumed.restore(tracker.save());
            tracks = tracker.update(block);
            assertThat(resumed.update(block)).isEqualTo(tracks);
            assertThat(tracks.get(0).id()).isEqualTo(time < 12 ? 1 : 2);
        }
        assertThat(tracks.get(0).state().mean(0)).isCloseTo(-0.8, within(0.02));
        for (int time = 20; time < 29; time++) {
            tracks = tracker.update(NOISE.block(time, 3200, random));
        }
        assertThat(tracks).isEmpty();
    }

    @Test
    void aCycleFrequencyIsFoundBetweenBinsAndOffTheCarrier() {
        for (int symbols = 400; symbols < 406; symbols++) {
            Snapshots block = NOISE.with(
                            Source.still(Direction.ofBearing(0.2)).sending(Waveform.bpsk(symbols / 3200.0, 0.5, 0.11)))
                    .block(0, 3200, new Random(symbols));
            // The padded transform's bins are 4.9 kHz apart.
            assertThat(CycleFrequency.estimate(block).orElseThrow()).isCloseTo(symbols * 50e3, within(1500.0));
        }
    }

    @Test
    void threeSourcesAtZeroDecibelsAreCountedAndALateOneIsWaitedFor() {
        SensorArray line = SensorArray.line(8, 0.15);
        Random random = new Random(1);
        ArraySimulator quiet = ArraySimulator.wideband(line, 1e4, 1e9, 3e8).withNoise(1);
        ArraySimulator busy = quiet.with(DoubleStream.of(-0.4, 0.1, 0.8)
                .mapToObj(bearing -> Source.still(Direction.ofBearing(bearing)).sending(Waveform.bpsk(0.25, 0.5, 0)))
                .toArray(Source[]::new));
        DoaEstimator music = DirectionFinder.on(line)
                .method(DoaMethod.CYCLIC_MUSIC)
                .carrier(1e9)
                .waveSpeed(3e8)
                .cycleFrequency(2500)
                .buildFor(quiet.block(0, 1000, random));
        assertThat(IntStream.range(0, 40)
                        .filter(k ->
                                music.estimate(quiet.block(k, 1000, random)).isEmpty())
                        .count())
                .isGreaterThan(37);
        assertThat(IntStream.range(0, 40)
                        .filter(k -> music.estimate(busy.block(k, 1000, random)).size() == 3)
                        .count())
                .isGreaterThan(32);
    }
}
