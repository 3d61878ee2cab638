package org.mtt4j.examples.qam;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.search.SearchTree;
import org.mtt4j.assoc.search.TreeSearch;
import org.mtt4j.examples.channel.Channel;
import org.mtt4j.examples.channel.ChannelFilter;

/**
 * Fits each constellation to the samples with an M-algorithm whose survivors learn the channel, and decides from the
 * three residuals by Bayes' rule (the dissertation on Bayesian tree search, 4.2). Immutable. Cost: O(samples ·
 * survivors · 22 · taps²).
 */
public final class QamClassifier {
    private record Guess(@Nullable Guess before, int depth, Complex symbol, ChannelFilter channel) {}

    private final double noise;
    private final ChannelFilter prior;
    private final TreeSearch search;

    /** For noise of this power beside a signal of power 1. */
    public QamClassifier(double noise, int taps, int survivors) {
        this.noise = noise;
        prior = ChannelFilter.unknown(taps, noise, 1);
        search = TreeSearch.mAlgorithm(survivors);
    }

    public Constellation classify(List<Complex> samples) {
        if (samples.isEmpty()) {
            throw new IllegalArgumentException("there are no samples");
        }
        Map<Constellation, Double> residuals = new EnumMap<>(Constellation.class);
        for (Constellation fitted : Constellation.values()) {
            residuals.put(fitted, residual(samples, fitted));
        }
        return Collections.max(
                residuals.keySet(),
                Comparator.comparingDouble(sent -> residuals.entrySet().stream()
                        .mapToDouble(fit -> {
                            double variance = 1 - sent.correlationWith(fit.getKey()) + noise;
                            return -samples.size() * Math.log(variance) - fit.getValue() / variance;
                        })
                        .sum()));
    }

    /** The feature: the squared residual of the best sequence through its final channel. */
    public double residual(List<Complex> samples, Constellation fitted) {
        List<Complex> points = fitted.points();
        SearchTree<Guess> tree = new SearchTree<>() {
            // The channel absorbs a quarter turn, so one quadrant of first symbols is enough.
            @Override
            public List<Guess> children(Guess guess) {
                List<Guess> children = new ArrayList<>(points.size());
                for (Complex point : points) {
                    if (guess.depth() > 0 || (point.getReal() > 0 && point.getImaginary() >= 0)) {
                        children.add(new Guess(
                                guess,
                                guess.depth() + 1,
                                point,
                                guess.channel().after(point, samples.get(guess.depth()))));
                    }
                }
                return children;
            }

            @Override
            public double metric(Guess guess) {
                return guess.channel().logLikelihood();
            }

            @Override
            public int depth(Guess guess) {
                return guess.depth();
            }
        };
        Guess best = search.search(tree, List.of(new Guess(null, 0, Complex.ZERO, prior)), samples.size())
                .best()
                .orElseThrow();
        Complex[] symbols = new Complex[samples.size()];
        Channel channel = time -> best.channel().taps();
        for (Guess guess = best; guess != null && guess.depth() > 0; guess = guess.before()) {
            symbols[guess.depth() - 1] = guess.symbol();
        }
        return IntStream.range(0, symbols.length)
                .mapToDouble(time ->
                        Channel.power(samples.get(time).subtract(channel.response(at -> symbols[at], time))))
                .sum();
    }
}
