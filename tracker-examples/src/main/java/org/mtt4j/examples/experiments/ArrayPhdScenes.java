package org.mtt4j.examples.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.metrics.Ospa;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.doa.spectral.Dspe;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.Spectrum;
import org.mtt4j.doa.spectral.SpectrumScanner;
import org.mtt4j.examples.plot.Plot;
import org.mtt4j.filters.KalmanFilter;
import org.mtt4j.filters.array.ArrayPhdTracker;
import org.mtt4j.filters.phd.PhdTracker;

/**
 * Extended sources on 18 sensors at 5 dB, one snapshot per step: the paper's filter, ours, and the paper's two
 * baselines.
 */
final class ArrayPhdScenes {
    private static final int STEPS = 50;

    private static final double POWER = Math.pow(10, 0.5);

    /** The paper's 6° of electrical angle. */
    private static final double SPREAD = Math.toRadians(6) / Math.PI;

    private static final SensorArray ARRAY = SensorArray.line(18, 0.5);
    private static final ArraySimulator FIELD =
            ArraySimulator.narrowband(ARRAY, 1, 1).withNoise(1).withSpread(SPREAD);
    private static final Grid GRID = Grid.sector(-Math.PI / 2, Math.PI / 2, 361);
    // First step, last step, bearing and rate, in degrees.
    private static final double[][] THREE = {{0, 39, 20, -2}, {5, 49, 45, -1.8}, {20, 49, 55, -1.5}};
    private static final double[][] PAIR = {{0, 49, 32, -1.5}, {0, 49, 42, -1.5}};

    private ArrayPhdScenes() {}

    /** Gives the bearings of each step in turn. */
    private interface Method {
        Function<Snapshots, double[]> start(RandomGenerator random);
    }

    static void run(Lab lab) {
        Method ours = random -> bearings(known(random).build());
        Method paper = random -> bearings(known(random).asPrinted().build());
        for (Map.Entry<String, Method> method : List.of(Map.entry("", ours), Map.entry("paper-", paper))) {
            both(lab, method.getKey(), method.getValue());
            lab.figure(method.getKey() + "empty", measure(lab, new double[0][], method.getValue())[1]);
            lab.figure(method.getKey() + "pair-10deg", measure(lab, PAIR, method.getValue())[1]);
        }
        both(lab, "unknown-powers-", random -> bearings(settings(random).build()));
        best(
                lab,
                "peaks-phd-",
                Stream.of(6, 8, 11, 14)
                        .flatMap(threshold ->
                                Stream.of(1.0, 1.5, 2.5).map(noise -> random -> phdOnPeaks(threshold, noise))));
        best(lab, "dspe-", IntStream.rangeClosed(1, 5).mapToObj(window -> random -> dspe(window)));
        RandomGenerator random = lab.random();
        List<Snapshots> blocks = blocks(PAIR, random);
        Plot plot = new Plot("Two extended sources 10° apart", "step", "bearing, degrees")
                .background("truth", points(step -> truth(PAIR, step)));
        Function<Snapshots, double[]> first = ours.start(random);
        Function<Snapshots, double[]> second = paper.start(random);
        plot.dots("multi-Bernoulli", points(step -> first.apply(blocks.get(step))))
                .dots("the paper's PHD", points(step -> second.apply(blocks.get(step))))
                .save("array-phd");
    }

    private static List<double[]> points(IntFunction<double[]> bearings) {
        return IntStream.range(0, STEPS)
                .boxed()
                .flatMap(step -> Arrays.stream(bearings.apply(step)).mapToObj(bearing -> new double[] {step, bearing}))
                .toList();
    }

    private static void both(Lab lab, String prefix, Method method) {
        best(lab, prefix, Stream.of(method));
    }

    /** A baseline is shown at its setting of least OSPA. */
    private static void best(Lab lab, String prefix, Stream<Method> settings) {
        double[] scores = settings.map(method -> measure(lab, THREE, method))
                .min(Comparator.comparingDouble(own -> own[0]))
                .orElseThrow();
        lab.figure(prefix + "ospa", scores[0]);
        lab.figure(prefix + "count", scores[1]);
    }

    private static ArrayPhdTracker settings(RandomGenerator random) {
        return ArrayPhdTracker.using(ARRAY, 1, random)
                .spread(SPREAD)
                .initialRate(Math.toRadians(-2), Math.toRadians(1));
    }

    private static ArrayPhdTracker known(RandomGenerator random) {
        return settings(random).noisePower(1).sourcePower(POWER);
    }

    private static Function<Snapshots, double[]> bearings(SnapshotTracker tracker) {
        return block -> degrees(tracker.update(block));
    }

    private static double[] degrees(List<Track> tracks) {
        return tracks.stream()
                .mapToDouble(track -> Math.toDegrees(track.state().mean(0)))
                .toArray();
    }

    /**
     * The beams above so many times the noise go to a Gaussian mixture PHD filter, which takes them to err by so many
     * degrees.
     */
    private static Function<Snapshots, double[]> phdOnPeaks(int threshold, double degrees) {
        SpectrumScanner scanner = new SpectrumScanner(ARRAY, 1, GRID);
        Sensor sensor = Sensor.of(Position.ofAngles(Math.toRadians(degrees)))
                .withDetectionProbability(0.8)
                .withClutterDensity(0.1)
                .withBirthDensity(0.03);
        Tracker tracker = PhdTracker.using(new KalmanFilter(ConstantVelocity.onLine(Math.pow(Math.toRadians(0.3), 2))))
                .initialSpeed(Math.toRadians(2))
                .survival(0.95)
                .build();
        return block -> {
            Spectrum beams = scanner.bartlett(Covariance.sample(block));
            double[] power = beams.values();
            return degrees(tracker.update(new Scan(
                    block.time(),
                    sensor,
                    Arrays.stream(beams.gridPeaks())
                            .filter(k -> power[k] > threshold * ARRAY.size())
                            .mapToObj(k -> Detection.of(GRID.direction(k).bearing()))
                            .toList())));
        };
    }

    /** On the last snapshots, and told the true count. */
    private static Function<Snapshots, double[]> dspe(int window) {
        Dspe dspe = new Dspe(ARRAY, 1, SPREAD, GRID);
        List<Snapshots> seen = new ArrayList<>();
        return block -> {
            int count = truth(THREE, seen.size()).length;
            seen.add(block);
            return dspe
                    .spectrum(
                            seen.stream()
                                    .skip(Math.max(0, seen.size() - window))
                                    .map(Covariance::sample)
                                    .reduce(Covariance::pooled)
                                    .orElseThrow(),
                            count)
                    .peaks(count)
                    .stream()
                    .mapToDouble(peak -> Math.toDegrees(peak.bearing()))
                    .toArray();
        };
    }

    private static double[] truth(double[][] lives, int step) {
        return Arrays.stream(lives)
                .filter(life -> step >= life[0] && step <= life[1])
                .mapToDouble(life -> life[2] + life[3] * (step - life[0]))
                .toArray();
    }

    private static List<Snapshots> blocks(double[][] lives, RandomGenerator random) {
        return IntStream.range(0, STEPS)
                .mapToObj(step -> FIELD.with(Arrays.stream(truth(lives, step))
                                .mapToObj(bearing -> Source.still(new Direction(Math.toRadians(bearing), 0, POWER)))
                                .toArray(Source[]::new))
                        .block(step, 1, random))
                .toList();
    }

    /** The mean OSPA of order 1 with a cut-off of 10°, and the share of steps with the right count. */
    private static double[] measure(Lab lab, double[][] lives, Method method) {
        return lab.means(random -> {
            List<Snapshots> blocks = blocks(lives, random);
            Function<Snapshots, double[]> estimator = method.start(random);
            double[] scores = new double[2];
            for (int step = 0; step < STEPS; step++) {
                List<Double> found =
                        Arrays.stream(estimator.apply(blocks.get(step))).boxed().toList();
                List<Double> real = Arrays.stream(truth(lives, step)).boxed().toList();
                scores[0] += Ospa.between(real, found, 10, 1, (one, other) -> Math.abs(one - other)) / STEPS;
                scores[1] += Lab.percent(found.size() == real.size()) / STEPS;
            }
            return scores;
        });
    }
}
