package org.mtt4j.filters;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Sampling;
import org.mtt4j.core.internal.Workers;

/**
 * A particle filter with log weights and systematic resampling (Arulampalam, Maskell, Gordon and Clapp, "A tutorial on
 * particle filters for online nonlinear/non-Gaussian Bayesian tracking"). Each cloud carries the seed of its next
 * draws, so results depend neither on the order of calls nor on threads. Immutable. Cost: O(particles · n²) per step.
 */
public final class ParticleFilter implements Filter<Particles> {
    static final int PIECE = 1024;
    static final double[] NOTHING_PENDING = {};
    private final MotionModel motion;
    private final int count;
    private final long seed;
    private final boolean guided;
    private final double bandwidth;
    private final Workers workers;

    private ParticleFilter(
            MotionModel motion, int count, long seed, boolean guided, double bandwidth, Workers workers) {
        this.motion = motion;
        this.count = Checks.atLeast("number of particles", count, 2);
        this.seed = seed;
        this.guided = guided;
        this.bandwidth = bandwidth;
        this.workers = workers;
    }

    /**
     * Draws each particle from the motion model alone (Gordon, Salmond and Smith, "Novel approach to
     * nonlinear/non-Gaussian Bayesian state estimation"). One number is taken from the generator.
     */
    public static ParticleFilter bootstrap(MotionModel motion, int particles, RandomGenerator random) {
        return new ParticleFilter(
                motion, particles, random.nextLong(), false, usualBandwidth(motion, particles), Workers.ALONE);
    }

    /**
     * Draws each particle after seeing the measurement, from the optimal proposal linearised at that particle (Doucet,
     * Godsill and Andrieu, "On sequential Monte Carlo sampling methods for Bayesian filtering"). Far better with a
     * precise sensor.
     */
    public static ParticleFilter guided(MotionModel motion, int particles, RandomGenerator random) {
        return new ParticleFilter(
                motion, particles, random.nextLong(), true, usualBandwidth(motion, particles), Workers.ALONE);
    }

    /** Silverman's rule. */
    private static double usualBandwidth(MotionModel motion, int particles) {
        return Math.pow(4.0 / (particles * (motion.dimension() + 2.0)), 1.0 / (motion.dimension() + 4));
    }

    /**
     * After resampling, copies are spread by this share of the cloud's own spread, keeping its mean and covariance; 0
     * turns that off. Default: Silverman's rule, about 0.4.
     */
    public ParticleFilter withJitter(double share) {
        return new ParticleFilter(
                motion, count, seed, guided, share == 0 ? 0 : Checks.probability("jitter", share), workers);
    }

    /** Shares clouds of over a thousand particles between threads. Default: 1. */
    public ParticleFilter withThreads(int threads) {
        return new ParticleFilter(motion, count, seed, guided, bandwidth, new Workers(threads));
    }

    @Override
    public MotionModel motion() {
        return motion;
    }

    @Override
    public Gaussian estimate(Particles state) {
        return state.moments(workers);
    }

    /** One new point for each index, each piece of them from its own stream. */
    static double[][] draw(int count, long seed, Workers workers, PointMaker maker) {
        double[][] points = new double[count][];
        workers.run(count, PIECE, (from, to) -> {
            RandomGenerator random = Sampling.stream(seed, from);
            for (int k = from; k < to; k++) {
                points[k] = maker.make(k, random);
            }
        });
        return points;
    }

    interface PointMaker {
        double[] make(int index, RandomGenerator random);
    }

    @Override
    public Particles start(Gaussian prior) {
        Checks.dimension("prior", prior.dimension(), motion.dimension());
        double[] lower = Matrices.cholesky(prior.covariance().data, prior.dimension());
        long own = Numbers.mix(seed + Arrays.hashCode(prior.mean()));
        return new Particles(
                draw(count, own, workers, (k, random) -> Sampling.jitter(prior.mean(), lower, random)),
                Particles.equalWeights(count),
                NOTHING_PENDING,
                own + 1,
                true);
    }

    @Override
    public Particles predict(Particles state, double dt) {
        if (Checks.nonNegative("time step", dt) == 0) {
            return state;
        }
        int n = motion.dimension();
        Checks.dimension("state", state.points[0].length, n);
        Particles from = state.pending.length > 0 || state.effectiveSize() < count / 2.0
                ? resample(List.of(state), new double[] {1})
                : state;
        long own = Numbers.mix(from.seed);
        double[][] moved = draw(
                from.size(), own, workers, (k, random) -> LinearisedPrediction.propagate(motion, from.points[k], dt));
        double[] noise = Arrays.copyOf(LinearisedPrediction.noise(motion, dt), n * n);
        double spread = from.thin ? bandwidth : 0;
        Gaussian cloud = spread > 0
                ? Particles.moments(moved, from.weights, NOTHING_PENDING, workers)
                : Gaussian.adopt(new double[n], new double[n * n]);
        // Shrinking toward the mean makes room for the jitter (Liu and West, "Combined parameter and state estimation
        // in simulation-based filtering").
        double pull = 1 - Math.sqrt(1 - spread * spread);
        double[] centre = cloud.mean();
        Matrices.addScaled(noise, spread * spread, cloud.covariance().data);
        double[] lower = Matrices.cholesky(noise, n);
        double[][] points = draw(moved.length, own, workers, (k, random) -> {
            double[] point = moved[k];
            for (int i = 0; i < n; i++) {
                point[i] += pull * (centre[i] - point[i]);
            }
            return guided ? point : Sampling.jitter(point, lower, random);
        });
        return new Particles(points, from.weights, guided ? noise : NOTHING_PENDING, own + 1, false);
    }

    @Override
    public Expectation<Particles> expect(Particles state, MeasurementModel model) {
        Checks.dimension("the position that the measurement model reads", model.axes(), motion.axes());
        return new ParticleExpectation(state, model, workers);
    }

    @Override
    public Particles merge(List<Particles> states, double[] weights) {
        double[] shares = Mixture.of(states, weights).weights();
        Particles first = states.get(0);
        if (!states.stream()
                .allMatch(state ->
                        Arrays.equals(state.points, first.points) && Arrays.equals(state.pending, first.pending))) {
            return resample(states, shares);
        }
        double[] sum = new double[first.size()];
        for (int s = 0; s < shares.length; s++) {
            Matrices.addScaled(sum, shares[s], states.get(s).weights);
        }
        return new Particles(first.points, sum, first.pending, first.seed, first.thin);
    }

    private Particles resample(List<Particles> states, double[] shares) {
        double[] all = new double[states.size() * count];
        long own = 0;
        for (int s = 0; s < shares.length; s++) {
            Checks.dimension("cloud", states.get(s).size(), count);
            own = Numbers.mix(own + states.get(s).seed + 2);
            for (int k = 0; k < count; k++) {
                all[s * count + k] = shares[s] * states.get(s).weights[k];
            }
        }
        int[] picks = Sampling.systematic(all, count, Sampling.stream(own, -1).nextDouble());
        List<double[]> roots = states.stream()
                .map(state -> state.pending.length == 0
                        ? state.pending
                        : Matrices.cholesky(state.pending, motion.dimension()))
                .toList();
        return new Particles(
                draw(count, own, workers, (k, random) -> {
                    double[] point = states.get(picks[k] / count).points[picks[k] % count];
                    double[] root = roots.get(picks[k] / count);
                    return root.length == 0 ? point : Sampling.jitter(point.clone(), root, random);
                }),
                Particles.equalWeights(count),
                NOTHING_PENDING,
                own + 1,
                true);
    }

    @Override
    public double[] encode(Particles state) {
        return Stream.of(
                        Stream.of(
                                new double[] {
                                    (double) (state.seed >> 32), (double) (state.seed & 0xffffffffL), state.thin ? 1 : 0
                                },
                                state.weights),
                        Arrays.stream(state.points),
                        Stream.<double[]>of(state.pending))
                .flatMap(part -> part)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @Override
    public Particles decode(double[] numbers) {
        int n = motion.dimension();
        int end = 3 + count * (n + 1);
        Checks.dimension("a saved state of this filter", numbers.length, numbers.length > end ? end + n * n : end);
        return new Particles(
                IntStream.range(0, count)
                        .mapToObj(k -> Arrays.copyOfRange(numbers, 3 + count + k * n, 3 + count + (k + 1) * n))
                        .toArray(double[][]::new),
                Arrays.copyOfRange(numbers, 3, 3 + count),
                Arrays.copyOfRange(numbers, end, numbers.length),
                ((long) numbers[0] << 32) | (long) numbers[1],
                numbers[2] == 1);
    }
}
