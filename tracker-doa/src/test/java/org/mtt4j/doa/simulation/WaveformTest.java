package org.mtt4j.doa.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.testing.Close;

class WaveformTest {
    private static double[] meanPowers(Waveform waveform, int length) {
        Random random = new Random(1);
        double[] powers = new double[length];
        for (int draw = 0; draw < 4000; draw++) {
            double[] spectrum = waveform.spectrum(length, random);
            for (int i = 0; i < spectrum.length; i++) {
                powers[i / 2] += spectrum[i] * spectrum[i] / 4000;
            }
        }
        return powers;
    }

    @Test
    void noiseFillsItsBandEvenly() {
        Close.assertClose(
                meanPowers(Waveform.noise(0.18, 0.32), 20),
                IntStream.range(0, 20)
                        .mapToDouble(k -> List.of(4, 5, 6, 14, 15, 16).contains(k) ? 1 / 6.0 : 0)
                        .toArray(),
                0.01,
                0);
    }

    @Test
    void symbolsHaveTheRaisedCosineSpectrumAroundTheirOffset() {
        // 16 symbols: flat to 4 bins from the centre, half at 8, and nothing from 12.
        double[] expected = IntStream.range(0, 64)
                .map(k -> Math.abs(k - 20))
                .mapToDouble(k -> k <= 4 ? 1 : k >= 12 ? 0 : Math.pow(Math.cos(Math.PI * (k - 4) / 16), 4))
                .toArray();
        double total = Numbers.sum(expected);
        Close.assertClose(
                meanPowers(Waveform.bpsk(0.25, 0.5, 20 / 64.0), 64),
                Arrays.stream(expected).map(power -> power / total).toArray(),
                0.005,
                0);
    }

    @Test
    void aToneIsDelayedByItsOwnFrequency() {
        Waveform tone = (length, random) -> IntStream.range(0, 2 * length)
                .mapToDouble(i -> i == 2 * 5 ? 1 : 0)
                .toArray();
        SensorArray pair = SensorArray.line(2, 3);
        Direction from = Direction.ofBearing(0.5);
        Snapshots block = ArraySimulator.wideband(pair, 320, 1000, 343)
                .with(Source.still(from).sending(tone))
                .block(0, 32, new Random(1));
        for (int n = 0; n < 64; n++) {
            double phase = 2 * Math.PI * (50 * (n / 2) / 320.0 + 1050 * pair.leads(from)[n % 2] / 343);
            Close.assertClose(
                    new double[] {block.real(n % 2, n / 2), block.imaginary(n % 2, n / 2)},
                    new double[] {Math.cos(phase), Math.sin(phase)},
                    1e-9,
                    0);
        }
    }
}
