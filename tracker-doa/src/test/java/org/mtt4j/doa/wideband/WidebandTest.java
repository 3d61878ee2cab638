package org.mtt4j.doa.wideband;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.Spectrum;
import org.mtt4j.doa.spectral.SpectrumScanner;
import org.mtt4j.testing.Close;

class WidebandTest {
    static Stream<Arguments> cases() {
        return Arrays.stream(Wideband.Method.values())
                .flatMap(method -> Stream.of(
                        Arguments.of(method, 3, 64), Arguments.of(method, 5, 1024), Arguments.of(method, 12, 256)));
    }

    /** The plain version: each bin's snapshots go through the narrowband spectrum. */
    private static double[] ofOneBin(Wideband.Method method, SpectrumScanner scanner, Snapshots bin) {
        Covariance covariance = Covariance.sample(method == Wideband.Method.SRP_PHAT ? phasesOf(bin) : bin);
        double[] values = (switch (method) {
                    case BARTLETT, SRP_PHAT -> scanner.bartlett(covariance);
                    case MVDR -> scanner.mvdr(covariance.loaded(1e-6));
                    default -> scanner.music(covariance, 2);
                })
                .values();
        double peak = method == Wideband.Method.NORMALISED_MUSIC
                ? Arrays.stream(values).max().orElseThrow()
                : 1;
        return Arrays.stream(values).map(value -> value / peak).toArray();
    }

    private static Snapshots phasesOf(Snapshots bin) {
        ComplexMatrix x = Samples.matrix(bin);
        for (int i = 0; i < x.rows; i++) {
            for (int n = 0; n < x.columns; n++) {
                x.set(i, n, x.get(i, n).divide(x.get(i, n).abs()));
            }
        }
        return Snapshots.complex(1, x.re, x.im);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aSpectrumIsTheSumOfItsBinsNarrowbandSpectra(Wideband.Method method, int sensors, int frame) {
        Random random = new Random(1);
        SensorArray array =
                SensorArray.of(Stream.generate(() -> random.doubles(3, 0, 0.1).toArray())
                        .limit(sensors)
                        .toArray(double[][]::new));
        Band band = new Band(300, 3500, 16_000, 0, 343, frame);
        Grid grid = Grid.circle(24).withElevations(-1, 1, 3);
        Snapshots block = ArraySimulator.wideband(array, 16_000, 0, 343)
                .withNoise(0.2)
                .with(Source.still(new Direction(1, 0.3, 1)), Source.still(new Direction(-2, 0, 2)))
                .block(0, 20 * frame, random);
        List<Snapshots> bins = new ShortTimeSpectra(band).of(block);
        double[] plain = new double[grid.size()];
        for (int bin = 0; bin < bins.size(); bin++) {
            Matrices.addScaled(
                    plain, 1, ofOneBin(method, new SpectrumScanner(array, band.wavelength(bin), grid), bins.get(bin)));
        }
        Wideband estimator = Wideband.of(method, array, band).withGrid(grid).withSources(2);
        Spectrum spectrum = estimator.spectrum(block);
        Close.assertClose(spectrum.values(), plain, 0, 1e-8);
        assertThat(spectrum.at(grid.direction(7))).isCloseTo(plain[7], withinPercentage(1e-6));
        assertThat(estimator.withThreads(2).spectrum(block).values()).isEqualTo(spectrum.values());
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 8, 15, 16, 32, 64, 512})
    void shortTimeSpectraAreWindowedFourierSums(int frame) {
        double[] samples = new Random(1).doubles(2L * frame).toArray();
        Band band = new Band(0, frame, frame, 0, 343, frame);
        List<Snapshots> bins = new ShortTimeSpectra(band).of(Snapshots.real(frame, samples));
        for (int bin = 0; bin < bins.size(); bin++) {
            Complex sum = Complex.ZERO;
            for (int n = 0; n < frame; n++) {
                sum = sum.add(new Complex(0, -Angles.TURN * band.frequency(bin) * n / frame)
                        .exp()
                        .multiply(samples[frame / 2 + n]
                                * Math.pow(Math.sin(Math.PI * n / frame), 2)
                                * Math.sqrt(16.0 / 3)
                                / frame));
            }
            assertThat(new Complex(bins.get(bin).real(0, 1), bins.get(bin).imaginary(0, 1))
                            .subtract(sum)
                            .abs())
                    .isLessThan(1e-13);
        }
    }
}
