package org.mtt4j.filters.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Sampling;

/**
 * The paper's particle PHD filter, with its auxiliary step for births, its pseudo-likelihood capped, and its particles
 * clustered by DBSCAN.
 */
final class PaperPhd extends SwarmTracker {
    private static final double BIRTH_MASS = 0.2;
    private static final double NEIGHBOURHOOD = Math.toRadians(2);
    private static final double CORE_MASS = 0.02;
    private static final int MOST_SOURCES = 10;

    PaperPhd(SensorArray array, SourceGrid grid, ArrayModel model, long seed) {
        super("array-phd", array, grid, model, seed);
    }

    @Override
    boolean isReported(Swarm swarm) {
        return swarm.label != 0;
    }

    @Override
    List<Swarm> update(List<Swarm> predicted, Evidence evidence, double power, RandomGenerator random) {
        List<Swarm> parts = new ArrayList<>(predicted);
        parts.add(Swarm.births(model, BIRTH_MASS, power, random));
        Swarm prior = Swarm.joined(parts);
        double[] logs = grid.logLikelihood(
                evidence,
                grid.covariance(prior.bearings, prior.weights).times(power).addToDiagonal(1),
                power,
                0,
                grid.size);
        DoubleUnaryOperator likelihood =
                bearing -> Math.exp(Math.min(grid.interpolate(logs, bearing), Math.log(model.cap())));
        parts.add(auxiliary(parts.remove(parts.size() - 1), likelihood, random));
        Swarm all = Swarm.joined(parts);
        long[] labels = parts.stream()
                .flatMapToLong(part -> LongStream.generate(() -> part.label).limit(part.weights.length))
                .toArray();
        double[] weights = IntStream.range(0, labels.length)
                .mapToDouble(k -> all.weights[k] * likelihood.applyAsDouble(all.bearings[k]))
                .toArray();

        double mass = Numbers.sum(weights);
        int count = model.particles() * (int) Numbers.clamp(Math.ceil(mass), 1, MOST_SOURCES);
        int[] drawn = Sampling.systematic(weights, count, random.nextDouble());
        int[] picks = Arrays.stream(Numbers.ascending(
                        Arrays.stream(drawn).mapToDouble(k -> all.bearings[k]).toArray()))
                .map(k -> drawn[k])
                .toArray();
        List<Swarm> next = new ArrayList<>();
        Set<Long> used = new HashSet<>();
        boolean[] clustered = new boolean[count];
        for (int[] range :
                clusters(Arrays.stream(picks).mapToDouble(k -> all.bearings[k]).toArray(), mass / count)) {
            int[] members = Arrays.copyOfRange(picks, range[0], range[1]);
            Arrays.fill(clustered, range[0], range[1], true);
            long label = Arrays.stream(members)
                    .mapToObj(k -> labels[k])
                    .filter(old -> old != 0 && !used.contains(old))
                    .collect(Collectors.groupingBy(old -> old, TreeMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElseGet(this::newLabel);
            used.add(label);
            next.add(all.picked(label, members, mass / count));
        }
        next.add(all.picked(
                0,
                IntStream.range(0, count)
                        .filter(k -> !clustered[k])
                        .map(k -> picks[k])
                        .toArray(),
                mass / count));
        return next;
    }

    /** DBSCAN on sorted bearings of one weight, as ranges of indices, largest first. */
    private static List<int[]> clusters(double[] sorted, double weight) {
        List<int[]> ranges = new ArrayList<>();
        int low = 0;
        int high = 0;
        double lastCore = Double.NEGATIVE_INFINITY;
        for (double bearing : sorted) {
            while (sorted[low] < bearing - NEIGHBOURHOOD) {
                low++;
            }
            while (high < sorted.length && sorted[high] <= bearing + NEIGHBOURHOOD) {
                high++;
            }
            if ((high - low) * weight < CORE_MASS) {
                continue;
            }
            if (bearing - lastCore > NEIGHBOURHOOD) {
                ranges.add(new int[] {ranges.isEmpty() ? low : Math.max(low, ranges.get(ranges.size() - 1)[1]), high});
            }
            ranges.get(ranges.size() - 1)[1] = high;
            lastCore = bearing;
        }
        return ranges.stream()
                .filter(range -> range[1] > range[0])
                .sorted(Comparator.comparingInt(range -> range[0] - range[1]))
                .toList();
    }

    /**
     * The auxiliary step (Pitt and Shephard, "Filtering via simulation: auxiliary particle filters"). The births are
     * drawn again in proportion to the likelihood, so that most lie where the block shows a source, each with a rate of
     * its own. Their weights are divided by that likelihood, so the intensity stays the same.
     */
    static Swarm auxiliary(Swarm births, DoubleUnaryOperator likelihood, RandomGenerator random) {
        double[] first = Arrays.stream(births.bearings)
                .map(bearing -> likelihood.applyAsDouble(bearing) + Float.MIN_NORMAL)
                .toArray();
        int[] picks = Sampling.systematic(first, first.length, random.nextDouble());
        double share = Numbers.sum(first) / first.length;
        return new Swarm(
                0,
                Arrays.stream(picks).mapToDouble(k -> births.bearings[k]).toArray(),
                births.rates,
                Arrays.stream(picks)
                        .mapToDouble(k -> births.weights[k] * share / first[k])
                        .toArray(),
                births.power);
    }
}
