package org.mtt4j.examples.blind;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.mtt4j.examples.channel.Channel;
import org.mtt4j.examples.plot.Plot;

/** Sends blocks of 50 bits over a fading channel of three taps, and decodes them blindly and with the two baselines. */
public final class BlindDetection {
    private static final int BITS = 50;

    /** The decoders, in the order of {@link #trial}'s results. */
    public static final List<String> DECODERS =
            List.of("blind stack", "blind stack, unknown length", "Viterbi, known channel", "Viterbi with LMS");

    private BlindDetection() {}

    /** The number of wrong bits of each decoder in one block. A levelled channel has no deep fades. */
    public static double[] trial(double snrDecibels, boolean levelled, RandomGenerator random) {
        int[] bits = random.ints(BITS, 0, 2).toArray();
        List<Complex> symbols = ConvolutionalCode.encode(bits);
        double noise = Math.pow(10, -snrDecibels / 10);
        Channel fading = Channel.fading(new double[] {0.407, 0.815, 0.407}, 40 * 10e-6, symbols.size(), random);
        Channel channel = levelled ? fading.levelled(symbols.size()) : fading;
        List<Complex> samples = channel.send(symbols, noise, random);
        return Stream.of(
                        new BlindDecoder(noise, 0.97, 3).decode(samples),
                        new BlindDecoder(noise, 0.97, 1, 2, 3, 4, 5).decode(samples),
                        ViterbiDecoder.decode(samples, channel),
                        ViterbiDecoder.decodeWithLms(samples, 0.1))
                .mapToDouble(decoded -> (double) IntStream.range(0, BITS)
                        .filter(i -> decoded[i] != bits[i])
                        .count())
                .toArray();
    }

    public static void main(String[] args) {
        Random random = new Random(1);
        double[] snrs = {-2, 0, 2, 4, 7, 10};
        int blocks = 40;
        double[][] failed = new double[DECODERS.size()][snrs.length];
        for (int level = 0; level < snrs.length; level++) {
            for (int block = 0; block < blocks; block++) {
                double[] errors = trial(snrs[level], true, random);
                for (int d = 0; d < errors.length; d++) {
                    failed[d][level] += errors[d] > 0 ? 100.0 / blocks : 0;
                }
            }
        }
        Plot plot = new Plot("Blocks with an error", "SNR, dB", "% of blocks");
        for (int d = 0; d < failed.length; d++) {
            plot.line(DECODERS.get(d), snrs, failed[d]);
            System.out.printf(Locale.ROOT, "%s: %.0f %% of blocks wrong at 7 dB%n", DECODERS.get(d), failed[d][4]);
        }
        System.out.println("see " + plot.save("blind-detection-curve"));
    }
}
