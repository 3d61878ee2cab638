package org.mtt4j.filters.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Sampling;
import org.mtt4j.core.internal.complex.ComplexMatrix;

/**
 * One swarm and one chance of existence per source. Each is weighed against the noise and the expected covariance of
 * the others, the strongest first, so that no energy is explained twice.
 */
final class MultiBernoulli extends SwarmTracker {
    private static final double BIRTH_CHANCE = 0.02;
    private static final double FORGOTTEN = 0.01;
    private static final double REPORTED = 0.5;

    /** Keeps the odds of existence finite. */
    private static final double MOST_EXISTENCE = 1 - 1e-9;

    /**
     * Chosen: a block hardly tells whether one or two sources lie in a beam, so each keeps this share of its existence.
     */
    private static final double KEPT_UNRESOLVED = 0.99;

    private final double beamwidth;

    MultiBernoulli(SensorArray array, SourceGrid grid, ArrayModel model, long seed, double beamwidth) {
        super("array-multi-bernoulli", array, grid, model, seed);
        this.beamwidth = beamwidth;
    }

    @Override
    boolean isReported(Swarm swarm) {
        return swarm.mass() >= REPORTED;
    }

    @Override
    List<Swarm> update(List<Swarm> predicted, Evidence evidence, double power, RandomGenerator random) {
        List<Swarm> sources = predicted.stream()
                .filter(swarm -> swarm.mass() > 0)
                .map(swarm -> Double.isNaN(model.sourcePower()) ? swarm : swarm.with(swarm.label, swarm.weights, power))
                .sorted(Comparator.comparingDouble(swarm -> -swarm.mass()))
                .toList();
        List<ComplexMatrix> shares = sources.stream().map(this::covariance).toList();
        ComplexMatrix background = ComplexMatrix.identity(grid.sensors);
        shares.forEach(share -> background.add(1, 0, share));
        List<Swarm> next = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            background.add(-1, 0, shares.get(i));
            keep(
                    weighed(sources.get(i), evidence, background, isAlone(sources.get(i), sources)),
                    false,
                    background,
                    next,
                    random);
        }
        // One birth at a time, each against those before it, until one is in doubt.
        for (boolean sure = true; sure && next.size() < grid.sensors - 1; ) {
            Swarm birth = weighed(Swarm.births(model, BIRTH_CHANCE, power, random), evidence, background, true);
            sure = keep(aroundPeak(birth), true, background, next, random) && isReported(birth);
        }
        return next.stream()
                .map(swarm -> swarm.label == 0 && isReported(swarm)
                        ? swarm.with(newLabel(), swarm.weights, swarm.power)
                        : swarm)
                .toList();
    }

    private ComplexMatrix covariance(Swarm swarm) {
        return grid.covariance(swarm.bearings, swarm.weights).times(swarm.power);
    }

    private boolean keep(
            Swarm swarm, boolean newborn, ComplexMatrix background, List<Swarm> kept, RandomGenerator random) {
        if (swarm.mass() < FORGOTTEN) {
            return false;
        }

        // A birth within a source's beam is that source, however loud. Known sources that cross both stay.
        if (swarm.label == 0 && kept.stream().anyMatch(other -> areNear(swarm, other))) {
            return false;
        }

        kept.add(swarm.picked(
                swarm.label,
                Sampling.systematic(swarm.weights, model.particles(), random.nextDouble()),
                swarm.mass() / model.particles()));
        background.add(1, 0, covariance(swarm));
        Swarm fresh = kept.get(kept.size() - 1);
        // A birth rests on few particles, and says nothing of the rate.
        for (int k = 0; newborn && k < fresh.rates.length; k++) {
            fresh.rates[k] = model.birthRate() + model.rateSpread() * random.nextGaussian();
        }
        return true;
    }

    /** The part of a birth around its highest peak; another peak is another source. */
    private Swarm aroundPeak(Swarm birth) {
        double peak = Math.sin(birth.bearings[Numbers.argMax(birth.weights)]);
        double[] near = IntStream.range(0, birth.weights.length)
                .mapToDouble(k -> Math.abs(Math.sin(birth.bearings[k]) - peak) < beamwidth ? birth.weights[k] : 0)
                .toArray();
        double scale = birth.mass() / (Numbers.sum(near) + Double.MIN_NORMAL);
        return birth.with(
                0,
                Arrays.stream(near)
                        .map(weight -> weight * (isReported(birth) ? scale : 1))
                        .toArray(),
                birth.power);
    }

    private Swarm weighed(Swarm swarm, Evidence evidence, ComplexMatrix background, boolean alone) {
        DoubleSummaryStatistics span = Arrays.stream(swarm.bearings).summaryStatistics();
        double[] logs = grid.logLikelihood(
                evidence,
                background,
                swarm.power,
                Math.max(0, (int) grid.place(span.getMin()) - 1),
                Math.min(grid.size, (int) grid.place(span.getMax()) + 2));
        double[] weights = IntStream.range(0, swarm.weights.length)
                .mapToDouble(k -> Math.log(swarm.weights[k]) + grid.interpolate(logs, swarm.bearings[k]))
                .toArray();
        double shown = Math.min(
                MOST_EXISTENCE,
                Numbers.logistic(Numbers.normaliseLogs(weights) - Math.log1p(-Math.min(MOST_EXISTENCE, swarm.mass()))));
        // Single snapshots now and then give a source a twin, which must be free to end.
        double existence = alone || evidence.snapshots() == 1
                ? shown
                : Math.max(shown, Math.min(MOST_EXISTENCE, KEPT_UNRESOLVED * swarm.mass() / model.survival()));
        Swarm updated = swarm.with(
                swarm.label,
                Arrays.stream(weights).map(weight -> weight * existence).toArray(),
                swarm.power);
        return alone && Double.isNaN(model.sourcePower())
                ? updated.with(
                        swarm.label,
                        updated.weights,
                        learntPower(swarm.power, swarm.bearings[Numbers.argMax(weights)], evidence, background))
                : updated;
    }

    /** A step toward the power that the source's own beam shows above the background. */
    private double learntPower(double power, double bearing, Evidence evidence, ComplexMatrix background) {
        ComplexMatrix leading = grid.leading(grid.nearest(bearing));
        ComplexMatrix beam = background.solve(leading).adjoint();
        double gain = beam.times(leading).re[0][0];
        double shown = (beam.times(evidence.samples()).squares() / evidence.snapshots() - gain) / (gain * gain);
        return Math.max(
                1 / evidence.snapshots(), power + (shown - power) * evidence.snapshots() / (evidence.snapshots() + 8));
    }

    /**
     * Within half a beam of another, a source's power cannot be told from the other's. One would take all, and the
     * other would end.
     */
    private boolean isAlone(Swarm swarm, List<Swarm> all) {
        return swarm.label == 0
                || all.stream()
                        .noneMatch(other -> other.label != 0 && other.label != swarm.label && areNear(swarm, other));
    }

    private boolean areNear(Swarm one, Swarm other) {
        return Math.abs(Math.sin(one.bearing()) - Math.sin(other.bearing())) < beamwidth / 2;
    }
}
