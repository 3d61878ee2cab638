package org.mtt4j.doa;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.simulation.Waveform;
import org.mtt4j.doa.spectral.Sector;
import org.mtt4j.testing.Close;

/** Sources that their frequencies tell apart, and arrays that alias. */
class FrequenciesTest {
    private static final double CARRIER = 3e8;
    private static final SensorArray ANTENNAS = SensorArray.circle(4, 0.3);
    private final Random random = new Random(1);

    /** Of 5 kHz, in samples at 1 MHz. */
    private static Source emitter(double bearing, double kilohertz) {
        return Source.still(Direction.ofBearing(bearing)).sending(Waveform.bpsk(0.004, 0.25, kilohertz / 1000));
    }

    private Snapshots air(Source... sources) {
        return ArraySimulator.wideband(ANTENNAS, 1e6, CARRIER, 3e8)
                .withNoise(1)
                .with(sources)
                .block(0, 32_768, random);
    }

    private static DirectionFinder finder(SensorArray array) {
        return DirectionFinder.on(array).carrier(CARRIER).waveSpeed(3e8);
    }

    private static List<Signal> signals(DirectionFinder finder, Snapshots block) {
        return finder.arrivalsFor(block).signals(List.of(block));
    }

    private static double[] bearings(List<Signal> signals) {
        return signals.stream()
                .mapToDouble(signal -> signal.arrival().direction().bearing())
                .toArray();
    }

    @Test
    void moreEmittersThanAntennasAreFoundWithTheirFrequencies() {
        Snapshots block = air(
                emitter(-2.5, 300),
                emitter(-1, -400),
                emitter(0, 20),
                emitter(1, 100),
                emitter(1.04, -200),
                emitter(2.5, -60));
        List<Signal> found = signals(finder(ANTENNAS), block);
        Close.assertClose(bearings(found), new double[] {-2.5, -1, 0, 1, 1.04, 2.5}, 0.015, 0);
        Close.assertClose(
                found.stream()
                        .mapToDouble(signal -> (signal.frequency() - CARRIER) / 1000)
                        .toArray(),
                new double[] {300, -400, 20, 100, -200, -60},
                1,
                0);
        assertThat(found).allMatch(signal -> signal.arrival().coherence() > 0.9);
        Close.assertClose(bearings(signals(finder(ANTENNAS).band(90e3, 110e3), block)), new double[] {1}, 0.015, 0);
    }

    @Test
    void aWideSourceAndTheSidebandsOfANarrowOneCountOnce() {
        Source wide = Source.still(new Direction(-1, 0, 3));
        Source keyed = Source.still(new Direction(2, 0, 100)).sending(Waveform.bpsk(0.02, 0.3, 0.1));
        Close.assertClose(
                bearings(signals(finder(ANTENNAS), air(wide, keyed, emitter(0.5, -300)))),
                new double[] {-1, 0.5, 2},
                0.03,
                0);
    }

    @Test
    void aSectorSettlesGratingLobes() {
        SensorArray line = SensorArray.line(4, 0.94);
        Snapshots block = ArraySimulator.narrowband(line, 1, 1)
                .withNoise(0.01)
                .with(Source.still(Direction.ofBearing(0.9)))
                .block(0, 200, random);
        List<String> remarks = new ArrayList<>();
        Close.assertClose(
                bearings(signals(finder(line).sector(new Sector(0.6, 1.57)).remarksTo(remarks::add), block)),
                new double[] {0.9},
                0.01,
                0);
        assertThat(remarks).noneMatch(remark -> remark.contains("ambiguous"));
    }

    @Test
    void aWidePairHearsThreeSourcesFarAboveItsAliasing() {
        SensorArray pair = SensorArray.line(2, 1);
        Snapshots block = ArraySimulator.wideband(pair, 16_000, 0, 343)
                .withNoise(0.1)
                .with(DoubleStream.of(-0.3, 0.1, 0.8)
                        .mapToObj(bearing -> Source.still(Direction.ofBearing(bearing)))
                        .toArray(Source[]::new))
                .block(0, 16_000, random);
        Close.assertClose(bearings(signals(DirectionFinder.on(pair), block)), new double[] {-0.3, 0.1, 0.8}, 0.01, 0);
    }

    @Test
    void aNarrowBandGetsLongerFrames() {
        SensorArray line = SensorArray.line(8, 1.5);
        Snapshots block = ArraySimulator.wideband(line, 1000, 0, 1500)
                .withNoise(1)
                .with(
                        Source.still(new Direction(0.5, 0, 0.1)).sending(Waveform.noise(0.1505, 0.1515)),
                        Source.still(new Direction(-0.5, 0, 1)).sending(Waveform.noise(0.16, 0.17)))
                .block(0, 16_000, random);
        Close.assertClose(
                bearings(signals(DirectionFinder.on(line).waveSpeed(1500).band(149, 153), block)),
                new double[] {0.5},
                0.03,
                0);
    }

    @Test
    void aSectorSettlesTheGratingLobesOfATone() {
        SensorArray line = SensorArray.line(8, 7.5);
        Snapshots block = ArraySimulator.wideband(line, 2000, 0, 1500)
                .withNoise(1)
                .with(Source.still(Direction.ofBearing(0.87)).sending(Waveform.bpsk(1e-5, 0.5, 0.151)))
                .block(0, 8000, random);
        Close.assertClose(
                bearings(signals(
                        DirectionFinder.on(line).waveSpeed(1500).band(290, 310).sector(new Sector(0.5, 1.2)), block)),
                new double[] {0.87},
                0.01,
                0);
    }

    @Test
    void neitherAWideNeighbourNorAFaintEmitterOnOneBearingIsLost() {
        Source loud = Source.still(new Direction(0.7, 0, 10)).sending(Waveform.bpsk(0.004, 0.25, 0.1));
        Source faint = Source.still(new Direction(0.7, 0, 0.05)).sending(Waveform.bpsk(0.004, 0.25, -0.2));
        Close.assertClose(bearings(signals(finder(ANTENNAS), air(loud, faint))), new double[] {0.7, 0.7}, 0.05, 0);
        Close.assertClose(
                bearings(signals(finder(ANTENNAS), air(loud, Source.still(new Direction(0.8, 0, 3))))),
                new double[] {0.7, 0.8},
                0.01,
                0);
        assertThat(signals(finder(ANTENNAS).band(-50e3, 0), air(loud))).isEmpty();
        assertThat(signals(finder(ANTENNAS).band(-50e3, 0).sources(1), air())).hasSize(1);
    }

    @Test
    void aKnownNumberOfEmittersInABandKeepTheirFrequencies() {
        List<Signal> found =
                signals(finder(ANTENNAS).sources(2).band(-2e5, 2e5), air(emitter(-1, -100), emitter(1, 50)));
        assertThat(found)
                .extracting(signal -> Math.round((signal.frequency() - CARRIER) / 1e4))
                .containsExactly(-10L, 5L);
    }
}
