package org.mtt4j.examples.blind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mtt4j.examples.channel.Channel;
import org.mtt4j.examples.channel.ChannelFilter;

class BlindDetectionTest {
    @Test
    void theCodeHasItsGenerators() {
        assertThat(ConvolutionalCode.encode(new int[] {1, 0, 1}).stream()
                        .map(symbol -> symbol.getReal() < 0 ? "1" : "0")
                        .collect(Collectors.joining()))
                .isEqualTo("1111101101");
    }

    @Test
    void viterbiFindsTheNearestOfAllCodewords() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            Channel channel = Channel.random(3, random);
            List<Complex> samples =
                    channel.send(ConvolutionalCode.encode(random.ints(6, 0, 2).toArray()), 4, random);
            int[] nearest = IntStream.range(0, 64)
                    .mapToObj(word ->
                            IntStream.range(0, 6).map(i -> word >> i & 1).toArray())
                    .min(Comparator.comparingDouble(bits -> IntStream.range(0, 16)
                            .mapToDouble(time -> Channel.power(samples.get(time)
                                    .subtract(channel.response(ConvolutionalCode.encode(bits)::get, time))))
                            .sum()))
                    .orElseThrow();
            assertThat(ViterbiDecoder.decode(samples, channel)).isEqualTo(nearest);
        }
    }

    /** Equation (4.9) of the dissertation, in complex numbers. */
    @Test
    void theChannelFiltersLikelihoodIsTheClosedForm() {
        Complex x = new Complex(0.6, -0.8);
        Complex first = new Complex(1, 2);
        Complex second = new Complex(-0.5, 0.3);
        // One tap of unit variance and symbols 1, x: the samples have covariance [[1.5, x*], [x, 1.5]].
        double form = (1.5 * (Channel.power(first) + Channel.power(second))
                        - 2 * second.conjugate().multiply(x).multiply(first).getReal())
                / 1.25;
        assertThat(ChannelFilter.unknown(1, 0.5, 1)
                        .after(Complex.ONE, first)
                        .after(x, second)
                        .logLikelihood())
                .isCloseTo(-Math.log(1.25) - form, within(1e-12));
    }

    @Test
    void decodesBlindlyWhateverTheChannelsLength() {
        Random random = new Random(2);
        for (int taps = 1; taps <= 5; taps++) {
            int[] bits = random.ints(50, 0, 2).toArray();
            assertThat(new BlindDecoder(0.05, 0.99, 1, 2, 3, 4, 5)
                            .decode(Channel.random(taps, random).send(ConvolutionalCode.encode(bits), 0.05, random)))
                    .isEqualTo(bits);
        }
    }

    @Test
    void theForgettingFactorAtSevenDecibels() {
        assertThat(BlindDecoder.forgettingFor(0.2, 4e-4)).isCloseTo(0.992, within(5e-4));
    }
}
