package org.mtt4j.bench;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mtt4j.assoc.trellis.CountRule;
import org.mtt4j.assoc.trellis.FixedCountTrellis;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.filters.KalmanFilter;

/** The pruned fixed-count trellis against the paper's, which visits every edge. */
final class TrellisCases {
    private static final int BEARINGS = 7;
    private static final int TARGETS = 5;
    private static final int SCANS_IN_ALL = 960;
    private static final double WIDTH = 150;
    private static final KalmanFilter FILTER = new KalmanFilter(ConstantVelocity.onLine(1e-3));
    private static final Sensor SENSOR = Sensor.of(Position.of(1));

    private TrellisCases() {}

    static List<Case> all() {
        return List.of(
                new Case(
                        "trellis",
                        () -> {
                            Case.check(
                                    pruned(scans(12, 1)) == TARGETS && plain(scans(4, 1)) == pruned(scans(4, 1)),
                                    "the count");
                            return counting(12, TrellisCases::pruned);
                        },
                        new Case.Java("every edge", () -> counting(12, TrellisCases::plain))),
                new Case(
                        "trellis-120-scans",
                        () -> counting(120, TrellisCases::pruned),
                        new Case.Java("12 scans", () -> counting(12, TrellisCases::pruned))));
    }

    /** Over as many scenes as hold the same scans at either length, so that the processor learns neither by heart. */
    private static Supplier<Object> counting(int count, ToIntFunction<List<Scan>> search) {
        return Case.cycling(
                IntStream.rangeClosed(1, SCANS_IN_ALL / count)
                        .mapToObj(seed -> scans(count, seed))
                        .toList(),
                search::applyAsInt);
    }

    private static List<Scan> scans(int count, long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        return IntStream.range(0, count)
                .mapToObj(time -> new Scan(
                        time,
                        SENSOR,
                        IntStream.range(0, BEARINGS)
                                .mapToObj(i -> Detection.of(
                                        i < TARGETS
                                                ? 25.0 * i - 55 + 0.1 * time + random.nextGaussian()
                                                : random.nextDouble(-75, 75)))
                                .toList()))
                .toList();
    }

    private static int pruned(List<Scan> scans) {
        return FixedCountTrellis.using(FILTER, WIDTH)
                .initialSpeed(1)
                .search(scans)
                .count(CountRule.PRINTED);
    }

    private static int plain(List<Scan> scans) {
        return IntStream.rangeClosed(1, TARGETS)
                .boxed()
                .min(Comparator.comparingDouble(targets -> length(scans, targets)))
                .orElseThrow();
    }

    private record Survivor(double length, List<Gaussian> tracks) {}

    private static double length(List<Scan> scans, int targets) {
        List<int[]> tuples = IntStream.range(0, (int) Math.pow(BEARINGS, targets))
                .mapToObj(code -> IntStream.iterate(code, rest -> rest / BEARINGS)
                        .limit(targets)
                        .map(rest -> rest % BEARINGS)
                        .toArray())
                .filter(tuple -> Arrays.stream(tuple).distinct().count() == targets)
                .toList();
        List<Survivor> nodes = tuples.stream()
                .filter(tuple -> IntStream.range(1, targets).allMatch(u -> tuple[u - 1] < tuple[u]))
                .map(tuple -> new Survivor(
                        0,
                        Arrays.stream(tuple)
                                .mapToObj(j -> Gaussian.independent(
                                        new double[] {
                                            scans.get(0).detections().get(j).value(0), 0
                                        },
                                        1,
                                        1))
                                .toList()))
                .toList();
        for (Scan scan : scans.subList(1, scans.size())) {
            List<Survivor> before = nodes;
            List<List<Expectation<Gaussian>>> expected = before.stream()
                    .map(node -> node.tracks().stream()
                            .map(track -> FILTER.expect(FILTER.predict(track, 1), SENSOR.model()))
                            .toList())
                    .toList();
            double[][] costs = expected.stream()
                    .map(tracks -> tracks.stream()
                            .flatMapToDouble(track -> scan.detections().stream()
                                    .mapToDouble(bearing -> -track.logLikelihood(bearing) - Math.log(WIDTH)))
                            .toArray())
                    .toArray(double[][]::new);
            nodes = tuples.stream()
                    .map(tuple -> {
                        int best = 0;
                        double least = Double.POSITIVE_INFINITY;
                        for (int l = 0; l < costs.length; l++) {
                            double sum = before.get(l).length();
                            for (int u = 0; u < targets; u++) {
                                sum += costs[l][u * BEARINGS + tuple[u]];
                            }
                            if (sum < least) {
                                least = sum;
                                best = l;
                            }
                        }
                        List<Expectation<Gaussian>> tracks = expected.get(best);
                        return new Survivor(
                                least,
                                IntStream.range(0, targets)
                                        .mapToObj(u -> tracks.get(u)
                                                .update(scan.detections().get(tuple[u])))
                                        .toList());
                    })
                    .toList();
        }
        return nodes.stream().mapToDouble(Survivor::length).min().orElseThrow();
    }
}
