package org.mtt4j.examples.blind;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.mtt4j.examples.channel.Channel;

/** The baselines: the Viterbi algorithm on the joint trellis of the code and a channel of up to three taps. */
public final class ViterbiDecoder {
    /** Two bits for the code, and one for the channel's memory. */
    private static final int STATES = 8;

    private ViterbiDecoder() {}

    /** The most likely bits when the channel is known. */
    public static int[] decode(List<Complex> samples, Channel known) {
        return decode(samples, known, 0);
    }

    /**
     * The same when each survivor learns the channel by the LMS rule with this step, from zero and without training.
     */
    public static int[] decodeWithLms(List<Complex> samples, double step) {
        return decode(samples, time -> Collections.nCopies(3, Complex.ZERO), step);
    }

    private static int[] decode(List<Complex> samples, Channel start, double step) {
        int bits = ConvolutionalCode.bitsIn(samples);
        Collection<BitPath<Channel>> survivors = List.of(new BitPath<>(null, 0, 0, 0, start));
        for (int depth = 0; depth < samples.size() / 2; depth++) {
            Map<Integer, BitPath<Channel>> next = new TreeMap<>();
            for (BitPath<Channel> path : survivors) {
                for (int bit = 0; bit < (depth < bits ? 2 : 1); bit++) {
                    BitPath<Channel> child = extend(path, bit, samples, step);
                    next.merge(
                            child.register() & (STATES - 1),
                            child,
                            (one, other) -> other.metric() > one.metric() ? other : one);
                }
            }
            survivors = next.values();
        }
        return Collections.max(survivors, Comparator.comparingDouble(BitPath::metric))
                .bits(bits);
    }

    private static BitPath<Channel> extend(BitPath<Channel> path, int bit, List<Complex> samples, double step) {
        int register = path.register() << 1 | bit;
        IntFunction<Complex> symbols = time ->
                time < 0 ? Complex.ZERO : ConvolutionalCode.symbol(register >> (path.depth() - time / 2), time % 2);
        Channel channel = path.channel();
        double metric = path.metric();
        for (int time : new int[] {2 * path.depth(), 2 * path.depth() + 1}) {
            Complex error = samples.get(time).subtract(channel.response(symbols, time));
            metric -= Channel.power(error);
            if (step > 0) {
                List<Complex> old = channel.taps(time);
                List<Complex> taps = IntStream.range(0, old.size())
                        .mapToObj(lag -> old.get(lag)
                                .add(error.multiply(symbols.apply(time - lag)).multiply(step)))
                        .toList();
                channel = any -> taps;
            }
        }
        return new BitPath<>(path, path.depth() + 1, register, metric, channel);
    }
}
