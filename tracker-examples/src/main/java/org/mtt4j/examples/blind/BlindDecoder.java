package org.mtt4j.examples.blind;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.BesselJ;
import org.mtt4j.assoc.search.SearchTree;
import org.mtt4j.assoc.search.TreeSearch;
import org.mtt4j.examples.channel.Channel;
import org.mtt4j.examples.channel.ChannelFilter;

/**
 * Finds the bits of a block with no training: each node of a stack search learns the channel from its own bits (the
 * dissertation on Bayesian tree search, 4.1). Immutable.
 */
public final class BlindDecoder {
    private static final TreeSearch STACK = TreeSearch.stack(256).withBudget(5000);
    private final double noise;
    private final List<ChannelFilter> priors;

    /**
     * For noise of this power beside a signal of power 1. Give every length that the channel may have; each node goes
     * by the one that fits it best.
     */
    public BlindDecoder(double noise, double forgetting, int... lengths) {
        this.noise = noise;
        priors = Arrays.stream(lengths)
                .mapToObj(taps -> ChannelFilter.unknown(taps, noise, forgetting))
                .toList();
        if (priors.isEmpty()) {
            throw new IllegalArgumentException("give at least one channel length");
        }
    }

    /** The dissertation's forgetting factor (4.22) for a Doppler shift in cycles per symbol. */
    public static double forgettingFor(double noise, double doppler) {
        double drift = Math.sqrt(4 * (1 - BesselJ.value(0, 2 * Math.PI * doppler)) / (2 * noise));
        return (1 - drift) / (1 + drift);
    }

    public int[] decode(List<Complex> samples) {
        int bits = ConvolutionalCode.bitsIn(samples);
        double[] bias = new double[samples.size() + 1];
        // Each sample is scored against knowing nothing of it, so that paths of different lengths compare.
        for (int t = 0; t < samples.size(); t++) {
            bias[t + 1] = bias[t] + Math.log(1 + noise) + Channel.power(samples.get(t)) / (1 + noise);
        }
        SearchTree<BitPath<List<ChannelFilter>>> tree = new SearchTree<>() {
            @Override
            public List<BitPath<List<ChannelFilter>>> children(BitPath<List<ChannelFilter>> path) {
                int at = 2 * path.depth();
                return IntStream.range(0, path.depth() < bits ? 2 : 1)
                        .map(bit -> path.register() << 1 | bit)
                        .mapToObj(register -> {
                            List<ChannelFilter> filters = path.channel().stream()
                                    .map(filter -> filter.after(ConvolutionalCode.symbol(register, 0), samples.get(at))
                                            .after(ConvolutionalCode.symbol(register, 1), samples.get(at + 1)))
                                    .toList();
                            return new BitPath<>(
                                    path,
                                    path.depth() + 1,
                                    register,
                                    filters.stream()
                                                    .mapToDouble(ChannelFilter::logLikelihood)
                                                    .max()
                                                    .orElseThrow()
                                            + bias[at + 2]
                                            - Math.min(bits, path.depth() + 1) * Math.log(2),
                                    filters);
                        })
                        .toList();
            }

            @Override
            public double metric(BitPath<List<ChannelFilter>> path) {
                return path.metric();
            }

            @Override
            public int depth(BitPath<List<ChannelFilter>> path) {
                return path.depth();
            }
        };
        return STACK.search(tree, List.of(new BitPath<>(null, 0, 0, 0, priors)), samples.size() / 2)
                .best()
                .orElseThrow()
                .bits(bits);
    }
}
