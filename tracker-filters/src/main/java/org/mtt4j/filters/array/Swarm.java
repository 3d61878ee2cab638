package org.mtt4j.filters.array;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/** Weighted particles of bearing and rate under one label; label 0 is no target yet. Never changed once made. */
final class Swarm {
    final long label;
    final double[] bearings;
    final double[] rates;

    /** Their sum is an expected number of sources, or a chance of existence. */
    final double[] weights;

    /** The source's power over the noise's. */
    final double power;

    Swarm(long label, double[] bearings, double[] rates, double[] weights, double power) {
        this.label = label;
        this.bearings = bearings;
        this.rates = rates;
        this.weights = weights;
        this.power = power;
    }

    /** Anywhere, with the prior's rate. */
    static Swarm births(ArrayModel model, double mass, double power, RandomGenerator random) {
        int count = model.particles();
        double[] weights = new double[count];
        Arrays.fill(weights, mass / count);
        double offset = random.nextDouble();
        return new Swarm(
                0,
                IntStream.range(0, count)
                        .mapToDouble(k -> SourceGrid.EDGE * (2 * (k + offset) / count - 1))
                        .toArray(),
                DoubleStream.generate(() -> model.birthRate() + model.rateSpread() * random.nextGaussian())
                        .limit(count)
                        .toArray(),
                weights,
                power);
    }

    static Swarm joined(List<Swarm> all) {
        return new Swarm(
                0,
                concat(all, swarm -> swarm.bearings),
                concat(all, swarm -> swarm.rates),
                concat(all, swarm -> swarm.weights),
                0);
    }

    private static double[] concat(List<Swarm> all, Function<Swarm, double[]> part) {
        return all.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
    }

    double mass() {
        return Numbers.sum(weights);
    }

    Swarm with(long newLabel, double[] newWeights, double newPower) {
        return new Swarm(newLabel, bearings, rates, newWeights, newPower);
    }

    /** Particles that leave the field of view lose their weight. */
    Swarm predicted(ArrayModel model, double dt, RandomGenerator random) {
        Swarm next = new Swarm(label, bearings.clone(), rates.clone(), weights.clone(), power);
        for (int k = 0; k < bearings.length; k++) {
            double push = model.acceleration() * dt * random.nextGaussian();
            next.bearings[k] += dt * (rates[k] + push / 2);
            next.rates[k] += push;
            next.weights[k] *= Math.abs(next.bearings[k]) <= SourceGrid.EDGE ? model.survival() : 0;
        }
        return next;
    }

    /** These particles, each with this weight. */
    Swarm picked(long newLabel, int[] picks, double weight) {
        double[] equal = new double[picks.length];
        Arrays.fill(equal, weight);
        return new Swarm(
                newLabel,
                Arrays.stream(picks).mapToDouble(k -> bearings[k]).toArray(),
                Arrays.stream(picks).mapToDouble(k -> rates[k]).toArray(),
                equal,
                power);
    }

    Gaussian estimate() {
        return Gaussian.merge(
                IntStream.range(0, bearings.length)
                        .mapToObj(k -> Gaussian.adopt(new double[] {bearings[k], rates[k]}, new double[4]))
                        .toList(),
                weights);
    }

    void write(StateWriter out) {
        out.whole(label).numbers(bearings).numbers(rates).numbers(weights).number(power);
    }

    static Swarm read(StateReader in) {
        return new Swarm(in.whole(), in.numbers(), in.numbers(), in.numbers(), in.number());
    }

    /** The mean of the particles'. */
    double bearing() {
        return IntStream.range(0, weights.length)
                        .mapToDouble(k -> weights[k] * bearings[k])
                        .sum()
                / mass();
    }
}
