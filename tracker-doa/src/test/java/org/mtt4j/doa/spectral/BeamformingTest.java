package org.mtt4j.doa.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.testing.Close;

class BeamformingTest {
    private static final SensorArray LINE = SensorArray.line(10, 0.5);
    private static final Direction AHEAD = Direction.ofBearing(0);
    private static final Direction JAMMER = Direction.ofBearing(Math.toRadians(20));

    @Test
    void theBeamOfARectangleIsAProductOfTwoSineRatios() {
        Beamformer beam = Beamformer.delayAndSum(SensorArray.rectangle(5, 3, 0.5), 1, new Direction(0, Math.PI / 2, 1));
        Direction direction = new Direction(0.7, 0.3, 1);
        double x = Math.PI / 2 * direction.unitVector()[0];
        double y = Math.PI / 2 * direction.unitVector()[1];
        assertThat(beam.gain(direction))
                .isCloseTo(
                        Math.pow(Math.sin(5 * x) / (5 * Math.sin(x)) * Math.sin(3 * y) / (3 * Math.sin(y)), 2),
                        within(1e-14));
    }

    @Test
    void thePowerFromACovarianceIsThatOfTheOutputSignal() {
        SensorArray circle = SensorArray.circle(7, 0.6);
        Snapshots block = ArraySimulator.narrowband(circle, 1, 1)
                .with(Source.still(JAMMER))
                .block(0, 30, new Random(2));
        Beamformer beam = Beamformer.delayAndSum(circle, 1, Direction.ofBearing(0.9));
        assertThat(beam.power(Covariance.sample(block)))
                .isCloseTo(Covariance.sample(beam.apply(block)).power(), within(1e-12));
    }

    @Test
    void mvdrNullsAJammerThatDelayAndSumLetsIn() {
        Covariance exact = Covariance.of(
                Samples.steering(LINE, 1, List.of(AHEAD))
                        .gram()
                        .add(1000, 0, Samples.steering(LINE, 1, List.of(JAMMER)).gram())
                        .addToDiagonal(1)
                        .toEjml(),
                100);
        Beamformer mvdr = Beamformer.mvdr(LINE, 1, AHEAD, exact);
        Close.assertClose(new double[] {mvdr.gain(AHEAD), mvdr.power(exact)}, new double[] {1, 1.10244}, 1e-5, 0);
        Close.assertClose(
                new double[] {
                    10 * Math.log10(mvdr.gain(JAMMER)),
                    10 * Math.log10(Beamformer.delayAndSum(LINE, 1, AHEAD).gain(JAMMER))
                },
                new double[] {-96.0, -16.2},
                0.05,
                0);
        Snapshots block =
                ArraySimulator.narrowband(LINE, 1, 1).with(Source.still(AHEAD)).block(0, 20, new Random(1));
        Close.assertClose(mvdr.apply(block).imaginary(0), block.imaginary(0), 1e-9, 0);
    }

    @Test
    void forgettingEqualsTheRecursionSnapshotBySnapshot() {
        Snapshots block = ArraySimulator.narrowband(LINE, 1, 1).withNoise(1).block(0, 200, new Random(1));
        Covariance start = Covariance.sample(block.slice(0, 5));
        Covariance updated = start.updated(block, 0.95);
        ComplexMatrix expected = start.entries();
        for (int n = 0; n < 200; n++) {
            expected = expected.times(0.95)
                    .add(0.05, 0, Samples.matrix(block.slice(n, n + 1)).gram());
        }
        Close.assertClose(updated.matrix().data, expected.toEjml().data, 1e-13, 0);
        assertThat(updated.snapshots()).isCloseTo(39, within(0.01));
        Close.assertClose(
                start.pooled(Covariance.sample(block.slice(5, 200))).matrix().data,
                Covariance.sample(block).matrix().data,
                1e-13,
                0);
        assertThat(start.loaded(0.5).eigenvalues()[9]).isCloseTo(0.5 * start.power(), within(1e-12));
    }

    @Test
    void theDeterministicBoundOfOneSourceHasItsClosedForm() {
        assertThat(CramerRao.deterministic(
                                LINE,
                                1,
                                List.of(AHEAD),
                                ComplexMatrix.identity(1).toEjml(),
                                0.1,
                                50)
                        .get(0))
                .isCloseTo(6 * 0.1 / (50 * 10 * 99 * Math.PI * Math.PI), withinPercentage(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"4, -0.16", "0.5, -19.0"})
    void theFanKeepsFastWavesOnly(double speed, double decibels) {
        Snapshots pulse = Snapshots.real(
                1,
                IntStream.range(0, 32)
                        .mapToObj(x -> IntStream.range(0, 256)
                                .mapToDouble(t -> Math.pow(Math.PI * 0.1 * (t - 80 - x / speed), 2))
                                .map(u -> (1 - 2 * u) * Math.exp(-u))
                                .toArray())
                        .toArray(double[][]::new));
        assertThat(10
                        * Math.log10(Covariance.sample(FanFilter.keepFasterThan(1, 1, pulse))
                                        .power()
                                / Covariance.sample(pulse).power()))
                .isCloseTo(decibels, within(0.06));
    }

    @ParameterizedTest
    @CsvSource({"396, 1", "404, 0"})
    void theFansEdgeIsAtTheGivenSpeed(double slowest, double kept) {
        // 100 Hz with a wavelength of 4 m.
        double[][] wave = IntStream.range(0, 16)
                .mapToObj(i -> IntStream.range(0, 50)
                        .mapToDouble(n -> Math.cos(2 * Math.PI * (100 * n / 1000.0 - 0.5 * i / 4)))
                        .toArray())
                .toArray(double[][]::new);
        Close.assertClose(
                FanFilter.keepFasterThan(slowest, 0.5, Snapshots.real(1000, wave))
                        .real(3),
                Arrays.stream(wave[3]).map(sample -> kept * sample).toArray(),
                1e-9,
                0);
    }

    @Test
    void dspeFindsExtendedSources() {
        SensorArray line = SensorArray.line(20, 0.5);
        Snapshots block = ArraySimulator.narrowband(line, 1, 1)
                .withSpread(0.04)
                .withNoise(0.01)
                .with(Source.still(Direction.ofBearing(-0.3)), Source.still(Direction.ofBearing(0.2)))
                .block(0, 2000, new Random(1));
        Close.assertClose(
                new Dspe(line, 1, 0.04, Grid.sector(-1.5, 1.5, 601))
                        .spectrum(Covariance.sample(block), 2).peaks(2).stream()
                                .mapToDouble(Direction::bearing)
                                .sorted()
                                .toArray(),
                new double[] {-0.3, 0.2},
                0.005,
                0);
    }
}
