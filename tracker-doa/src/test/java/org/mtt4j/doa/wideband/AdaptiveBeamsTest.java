package org.mtt4j.doa.wideband;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.DirectionFinder;
import org.mtt4j.doa.Signal;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.simulation.Waveform;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.Sector;
import org.mtt4j.testing.Close;

class AdaptiveBeamsTest {
    private static final SensorArray HYDROPHONES = SensorArray.line(32, 1.5);
    private static final SensorArray RING = SensorArray.circle(6, 0.05);
    private static final AdaptiveBeams AT_SEA =
            AdaptiveBeams.of(HYDROPHONES, AdaptiveBeams.bandFor(HYDROPHONES, 1000, 0, 1500));
    private static final AdaptiveBeams IN_AIR = AdaptiveBeams.of(RING, AdaptiveBeams.bandFor(RING, 16_000, 0, 343));
    private final Random random = new Random(1);

    private static Source source(double degrees, double decibels) {
        return Source.still(new Direction(Math.toRadians(degrees), 0, Math.pow(10, decibels / 10)));
    }

    private static double[] bearings(List<Direction> found) {
        return found.stream()
                .mapToDouble(direction -> Math.toDegrees(direction.bearing()))
                .toArray();
    }

    private Snapshots sea(int length, Source... ships) {
        return ArraySimulator.wideband(HYDROPHONES, 1000, 0, 1500)
                .withNoise(1)
                .with(ships)
                .block(0, length, random);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1, 1e30})
    void aLoudShipMasksNeitherWeakOnesNorATone(double gain) {
        // The tone lies between two bins, where its bin's frequency would put it a degree off.
        Snapshots block = sea(
                        2000,
                        source(-45, -12).sending(Waveform.bpsk(1e-4, 0.5, 0.168)),
                        source(-20, -10),
                        source(8, -10),
                        source(20, 25),
                        source(35, -10),
                        source(60, -8))
                .scaled(gain);
        List<Emitter> found = AT_SEA.emitters(List.of(block));
        Close.assertClose(
                bearings(found.stream().map(Emitter::direction).toList()),
                new double[] {-45, -20, 8, 20, 35, 60},
                0.7,
                0);
        assertThat(found.get(0).frequency()).isCloseTo(168, within(1.5));
        assertThat(found.get(3).direction().power() / gain / gain).isBetween(200.0, 350.0);
        assertThat(AT_SEA.withThreads(3).emitters(List.of(block))).isEqualTo(found);
    }

    @ParameterizedTest
    @ValueSource(ints = {1000, 4000})
    void noiseGivesNoMoreFalseAlarmsThanAreStated(int length) {
        ArraySimulator noise = ArraySimulator.wideband(RING, 16_000, 0, 343).withNoise(1);
        List<Snapshots> blocks = Stream.generate(() -> noise.block(0, 4 * length, random))
                .limit(40)
                .toList();
        ToIntFunction<Double> alarms = rate -> blocks.stream()
                .mapToInt(block -> IN_AIR.withFalseAlarms(rate).estimate(block).size())
                .sum();
        assertThat(alarms.applyAsInt(0.9)).isBetween(2, 36);
        assertThat(alarms.applyAsInt(0.01)).isLessThanOrEqualTo(1);
    }

    @Test
    void soundFromEverywhereIsNoSourceAndHidesNone() {
        Source[] everywhere = IntStream.range(0, 150)
                .mapToObj(k -> Source.still(new Direction(2.39996 * k, Math.asin((k + 0.5) / 150), 1 / 150.0)))
                .toArray(Source[]::new);
        ArraySimulator room =
                ArraySimulator.wideband(RING, 16_000, 0, 343).withNoise(0.01).with(everywhere);
        assertThat(IN_AIR.estimate(room.block(0, 8000, random))).isEmpty();
        Close.assertClose(
                bearings(IN_AIR.estimate(room.with(source(70, -3)).block(0, 8000, random))), new double[] {70}, 2, 0);
    }

    @Test
    void errorsOfTheArrayMakeNoSourceOfALoudOnesSidelobes() {
        Snapshots exact = sea(2000, source(-30, -8), source(10, 25));
        Snapshots uneven = Snapshots.real(
                1000,
                IntStream.range(0, 32)
                        .mapToObj(channel -> Numbers.scaled(exact.real(channel), 1 + 0.1 * random.nextGaussian()))
                        .toArray(double[][]::new));
        Close.assertClose(bearings(AT_SEA.estimate(uneven)), new double[] {-30, 10}, 0.5, 0);
    }

    @Test
    void aSectorAndAGivenNumberChooseAmongTheSources() {
        Snapshots block = sea(2000, source(-30, -5), source(10, 10));
        Close.assertClose(bearings(AT_SEA.withSources(1).estimate(block)), new double[] {10}, 0.3, 0);
        Close.assertClose(
                bearings(AT_SEA.withSources(1).withSector(new Sector(-1, 0)).estimate(block)),
                new double[] {-30},
                0.3,
                0);
        assertThat(AT_SEA.withSources(3).estimate(block)).hasSize(3);
        assertThat(AT_SEA.estimate(block.scaled(0))).isEmpty();
    }

    @Test
    void theScanOfABandEqualsEachDirectionsOwnForm() {
        Band band = AdaptiveBeams.bandFor(RING, 16_000, 0, 343);
        BandScan scan = new BandScan(RING, band, Grid.circle(12).withElevations(0, 1, 2));
        ComplexMatrix matrix = Samples.noise(6, 9, 1, random).gram();
        double[][] forms = scan.forms(Stream.generate(() -> scan.coarray.weights(matrix))
                .limit(band.bins())
                .toArray(double[][]::new));
        for (int bin = 0; bin < band.bins(); bin++) {
            ComplexMatrix steering =
                    Samples.steering(RING, band.wavelength(bin), List.of(scan.grid.direction(bin % 24)));
            assertThat(forms[bin][bin % 24])
                    .isCloseTo(steering.adjoint().times(matrix).times(steering).trace(), within(1e-7));
        }
    }

    @Test
    void seaNoiseOnALineGivesNoShips() {
        Source[] everywhere = IntStream.range(0, 200)
                .mapToObj(k -> Source.still(new Direction(Math.asin((k + 0.5) / 100 - 1), 0, 0.5)))
                .toArray(Source[]::new);
        assertThat(Stream.generate(() -> AT_SEA.estimate(sea(2000, everywhere)))
                        .limit(3)
                        .flatMap(List::stream)
                        .count())
                .isLessThan(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-7, 0})
    void aCleanToneIsOneSourceThoughItLeaksIntoEveryBin(double noise) {
        SensorArray line = SensorArray.line(8, 0.04);
        Snapshots block = ArraySimulator.wideband(line, 16_000, 0, 343)
                .withNoise(noise)
                .with(source(40, 0).sending(Waveform.bpsk(1e-5, 0.5, 440 / 16_000.0)))
                .block(0, 8000, random);
        Close.assertClose(
                bearings(AdaptiveBeams.of(line, AdaptiveBeams.bandFor(line, 16_000, 0, 343))
                        .estimate(block)),
                new double[] {40},
                0.5,
                0);
    }

    @Test
    void aWeakShipWithinHalfABeamOfALoudOneStatesItsBias() {
        Snapshots block = sea(2000, source(-20, -8), source(10, 10), source(12, 0));
        List<Signal> found = DirectionFinder.on(HYDROPHONES)
                .waveSpeed(1500)
                .arrivalsFor(block)
                .signals(List.of(block));
        assertThat(found)
                .extracting(signal -> signal.bias() > Math.toRadians(0.2))
                .containsExactly(false, false, true);
        assertThat(found.get(2).arrival().direction().bearing())
                .isCloseTo(Math.toRadians(12), within(3 * found.get(2).bias()));
    }
}
