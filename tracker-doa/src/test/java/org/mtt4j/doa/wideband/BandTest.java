package org.mtt4j.doa.wideband;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.testing.Close;

class BandTest {
    @Test
    void theBinsAreTheTransformsFrequenciesWithinTheBand() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double carrier = trial % 2 * random.nextDouble(100, 2000);
            Band band = new Band(
                    Math.max(0, carrier - random.nextDouble(40, 800)),
                    carrier + random.nextDouble(40, 800),
                    1000,
                    carrier,
                    343,
                    32);
            Close.assertClose(
                    IntStream.range(0, band.bins()).mapToDouble(band::frequency).toArray(),
                    IntStream.range(-15, 16)
                            .mapToDouble(k -> carrier + k * 1000.0 / 32)
                            .filter(hertz -> hertz > 0 && hertz >= band.low() && hertz <= band.high())
                            .toArray(),
                    1e-9,
                    0);
        }
    }

    @Test
    void complexFramesAreWindowedTransforms() {
        Random random = new Random(2);
        double[][] re = {random.doubles(24).toArray()};
        double[][] im = {random.doubles(24).toArray()};
        Band band = Band.suiting(SensorArray.line(2, 0.1), 160, 1000, 343).withFrame(16);
        List<Snapshots> bins = new ShortTimeSpectra(band).of(Snapshots.complex(160, re, im));
        assertThat(bins).hasSize(15);
        for (int bin = 0; bin < 15; bin++) {
            double[] sum = new double[2];
            for (int n = 0; n < 16; n++) {
                double weight = Math.sqrt(8 / 3.0) / 16 * Math.pow(Math.sin(Math.PI * n / 16), 2);
                double phase = -2 * Math.PI * (bin - 7) * n / 16;
                sum[0] += weight * (re[0][8 + n] * Math.cos(phase) - im[0][8 + n] * Math.sin(phase));
                sum[1] += weight * (re[0][8 + n] * Math.sin(phase) + im[0][8 + n] * Math.cos(phase));
            }
            Close.assertClose(
                    new double[] {
                        bins.get(bin).real(0, 1),
                        bins.get(bin).imaginary(0, 1),
                        bins.get(bin).rate()
                    },
                    new double[] {sum[0], sum[1], 20},
                    1e-12,
                    0);
        }
    }

    @Test
    void votesPeakBetweenTheGridsPoints() {
        Grid grid = Grid.circle(360);
        Votes votes = new Votes(grid);
        IntStream.range(0, 400).forEach(vote -> votes.add(vote < 300 ? 359 : 0, 2));
        assertThat(votes.density()[358]).isCloseTo(300 * Math.exp(-1 / 8.0) + 100 * Math.exp(-4 / 8.0), within(1e-9));
        assertThat(votes.peaks(0, new double[360], 4)).singleElement().satisfies(peak -> {
            assertThat(Angles.wrap(peak.bearing() - grid.direction(359).bearing()))
                    .isCloseTo(Math.toRadians(0.25), within(Math.toRadians(0.03)));
            assertThat(peak.power()).isCloseTo(2 * votes.density()[359] / 4, within(1e-9));
        });
    }

    @ParameterizedTest
    @CsvSource({"256, 512, true", "257, 512, false", "4, 511, false"})
    void channelsNeedEnoughSamplesAndFewEnoughSensors(int sensors, int length, boolean splits) {
        Snapshots block = ArraySimulator.narrowband(SensorArray.line(sensors, 0.5), 1, 1000)
                .withNoise(1)
                .block(0, length, new Random(1));
        assertThat(Channels.canSplit(block)).isEqualTo(splits);
    }
}
