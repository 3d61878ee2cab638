package org.mtt4j.examples.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.mtt4j.examples.plot.Digits;

/** One run of an experiment: it hands out seeded trials and collects the figures. */
final class Lab {

    /**
     * One result.
     *
     * @param name as printed
     * @param value shares are in percent
     * @param paper the paper's value; NaN if it gives none
     */
    record Figure(String name, double value, double paper) {}

    private final int runs;
    private final SplittableRandom seeds;
    private final List<Figure> figures = new ArrayList<>();

    Lab(int runs, long seed) {
        if (runs < 1) {
            throw new IllegalArgumentException("runs must be at least 1, but is " + runs);
        }
        this.runs = runs;
        seeds = new SplittableRandom(seed);
    }

    /**
     * Runs the trials on all cores. Each has a generator of its own, so the result does not depend on their
     * number. Returns one array per output of a trial.
     */
    double[][] trials(Function<RandomGenerator, double[]> trial) {
        List<double[]> results = Stream.generate(seeds::split).limit(runs).toList().parallelStream()
                .map(trial)
                .toList();
        return IntStream.range(0, results.get(0).length)
                .mapToObj(output ->
                        results.stream().mapToDouble(result -> result[output]).toArray())
                .toArray(double[][]::new);
    }

    /** The mean over the trials of each output. */
    double[] means(Function<RandomGenerator, double[]> trial) {
        return Arrays.stream(trials(trial)).mapToDouble(Lab::mean).toArray();
    }

    static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }

    static double percent(boolean holds) {
        return holds ? 100 : 0;
    }

    /** A generator for a single showing, such as a plot. */
    RandomGenerator random() {
        return seeds.split();
    }

    double figure(String name, double value) {
        return figure(name, value, Double.NaN);
    }

    double figure(String name, double value, double paper) {
        figures.add(new Figure(name, value, paper));
        return value;
    }

    List<Figure> figures() {
        return figures;
    }

    /** A setting as it appears in a figure's name. */
    static String at(double setting) {
        return "@" + Digits.significant(setting, 4);
    }

    static double median(double[] values) {
        return new Median().evaluate(values);
    }
}
