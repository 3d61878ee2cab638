package org.mtt4j.assoc.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodesBuilder;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.batch.SensorModel;
import org.mtt4j.assoc.internal.lineage.DivisionLaw;
import org.mtt4j.assoc.internal.lineage.Features;
import org.mtt4j.assoc.internal.sensors.ReportGaps;
import org.mtt4j.assoc.internal.sensors.Visibility;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.StickyChain;
import org.mtt4j.core.internal.initiation.Initiators;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.testing.TextbookKalman;

/** A small scene of one sensor that scans each second, and its likelihood written out as sums over all cases. */
final class TextbookScene {
    static final double CLUTTER = 2e-3;
    static final double BIRTHS = 5e-4;
    static final double DETECTION = 0.8;
    static final double SURVIVAL = 0.95;
    static final Filter<Gaussian> FILTER = new TextbookKalman(ConstantVelocity.inPlane(0.1));
    static final Sensor SENSOR = Sensor.of(Position.inPlane(1))
            .withDetectionProbability(DETECTION)
            .withClutterDensity(CLUTTER)
            .withBirthDensity(BIRTHS);
    private static final StickyChain CHAIN = Visibility.USUAL;

    /** No target is there before the first scan, so each track starts with a birth. */
    static final SceneModel MODEL = model(DivisionLaw.NONE);

    private TextbookScene() {}

    static SceneModel model(DivisionLaw division) {
        return new SceneModel(
                FILTER,
                (model, detection) -> prior(detection),
                List.of(new SensorModel(
                        UnaryOperator.identity(),
                        (sensor, node) -> sensor.model(),
                        (sensor, detection) -> 0,
                        detection -> 1,
                        CHAIN,
                        0,
                        false)),
                1,
                SURVIVAL,
                100,
                false,
                ReportGaps.broad(1),
                false,
                0,
                new SceneModel.Initiation(Initiators.LEAST_SQUARES, FILTER.motion(), List.of(2.0, 2.0)),
                Features.NONE,
                division);
    }

    private static Gaussian prior(Detection first) {
        return Gaussian.independent(Arrays.copyOf(first.values(), 4), 1, 1, 2, 2);
    }

    /** Targets on straight lines that are missed now and then, among about one false detection in two scans. */
    static Partition random(Random random, int targets, int scans, double side) {
        double[][] states = Stream.generate(() -> new double[] {
                    random.nextDouble(side), random.nextDouble(side), random.nextGaussian(), random.nextGaussian()
                })
                .limit(targets)
                .toArray(double[][]::new);
        return of(IntStream.range(0, scans)
                .mapToObj(time -> {
                    List<Detection> seen = new ArrayList<>();
                    for (double[] state : states) {
                        if (random.nextDouble() < DETECTION) {
                            seen.add(Detection.of(
                                    state[0] + time * state[2] + random.nextGaussian(),
                                    state[1] + time * state[3] + random.nextGaussian()));
                        }
                    }
                    if (random.nextBoolean()) {
                        seen.add(Detection.of(random.nextDouble(side), random.nextDouble(side)));
                    }
                    return new Scan(time, SENSOR, seen);
                })
                .toList());
    }

    static Partition of(List<Scan> scans) {
        return of(scans, MODEL);
    }

    static Partition of(List<Scan> scans, SceneModel model) {
        ScanNodesBuilder maker = new ScanNodesBuilder();
        return new Partition(
                scans.stream()
                        .flatMap(scan -> maker.of(scan, 0, false, false).stream())
                        .toList(),
                model);
    }

    private static double miss(int visibility) {
        return Math.pow(1 - DETECTION, Math.pow(4, -visibility));
    }

    private static double transition(int from, int to) {
        double leaves = CHAIN.odds(from) / (1 + CHAIN.odds(from));
        return (from == to ? 1 - leaves : 0) + leaves * CHAIN.weight(to);
    }

    /**
     * P(detections at these scans, and then the given ending | a first detection), summed over every sequence of
     * classes of visibility. The ending is a function of the class that follows the last detection.
     */
    static double chanceOfDetections(List<Integer> scans, IntToDoubleFunction ending) {
        double[] forward = new double[Visibility.CLASSES];
        Arrays.setAll(forward, k -> CHAIN.initial(k) * (1 - miss(k)));
        double first = Arrays.stream(forward).sum();
        for (int i = 1; i < scans.size(); i++) {
            int gap = scans.get(i) - scans.get(i - 1);
            forward = step(forward, k -> Math.pow(SURVIVAL, gap) * Math.pow(miss(k), gap - 1) * (1 - miss(k)));
        }
        return Arrays.stream(step(forward, ending)).sum() / first;
    }

    private static double[] step(double[] forward, IntToDoubleFunction likelihood) {
        double[] next = new double[forward.length];
        Arrays.setAll(
                next,
                to -> likelihood.applyAsDouble(to)
                        * IntStream.range(0, next.length)
                                .mapToDouble(from -> forward[from] * transition(from, to))
                                .sum());
        return next;
    }

    /** The chance that a target of this class lives through so many scans, and is missed in each. */
    static double aliveAndUnseen(int visibility, int scans) {
        return Math.pow(SURVIVAL * miss(visibility), scans);
    }

    /** The chance that it is missed until it dies, before one of so many scans. */
    static double diedUnseen(int visibility, int scans) {
        return IntStream.range(0, scans)
                .mapToDouble(lived -> aliveAndUnseen(visibility, lived) * (1 - SURVIVAL))
                .sum();
    }

    /** ln(p(all from one target) + p(all false)), in a scene that ends with this scan. */
    static double logLikelihood(List<Node> chain, int lastScan) {
        return Math.log(BIRTHS * laterDensity(chain) * timing(chain, lastScan) + Math.pow(CLUTTER, chain.size()));
    }

    /** That of the places of all detections but the first. */
    static double laterDensity(List<Node> chain) {
        Gaussian state = prior(chain.get(0).detection);
        double density = 1;
        for (int i = 1; i < chain.size(); i++) {
            Expectation<Gaussian> expected = FILTER.expect(
                    FILTER.predict(state, chain.get(i).time() - chain.get(i - 1).time()), SENSOR.model());
            density *= Math.exp(expected.logLikelihood(chain.get(i).detection));
            state = expected.update(chain.get(i).detection);
        }
        return density;
    }

    /** The chance of its misses and of its end. */
    static double timing(List<Node> chain, int lastScan) {
        int silent = lastScan - chain.get(chain.size() - 1).layer.index;
        return chanceOfDetections(
                chain.stream().map(node -> node.layer.index).toList(),
                k -> aliveAndUnseen(k, silent) + diedUnseen(k, silent));
    }

    static double logLikelihood(Partition partition) {
        return partition.chains().stream()
                .mapToDouble(chain -> logLikelihood(chain.nodes(), partition.horizon().index))
                .sum();
    }

    /** The greatest log likelihood over every division of the detections into chains. */
    static double bestByEnumeration(Partition partition) {
        List<Node> nodes = partition.layers().stream()
                .flatMap(layer -> layer.nodes.stream())
                .toList();
        double[] asOneChain = new double[1 << nodes.size()];
        double[] best = new double[asOneChain.length];
        for (int set = 1; set < best.length; set++) {
            int members = set;
            List<Node> chain = IntStream.range(0, nodes.size())
                    .filter(i -> (members >> i & 1) == 1)
                    .mapToObj(nodes::get)
                    .toList();
            boolean onePerScan =
                    chain.stream().map(node -> node.layer).distinct().count() == chain.size();
            asOneChain[set] = onePerScan ? logLikelihood(chain, partition.horizon().index) : Double.NEGATIVE_INFINITY;
            best[set] = Double.NEGATIVE_INFINITY;
            for (int part = set; part > 0; part = (part - 1) & set) {
                best[set] = Math.max(best[set], asOneChain[part] + best[set ^ part]);
            }
        }
        return best[best.length - 1];
    }
}
