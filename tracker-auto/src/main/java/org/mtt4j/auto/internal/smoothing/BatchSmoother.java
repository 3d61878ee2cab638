package org.mtt4j.auto.internal.smoothing;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.auto.internal.smoothing.TrackSmoother.Observation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Matrices;

/**
 * The likeliest course of one target of nearly constant velocity, given all its detections: Gauss-Newton steps, each a
 * Kalman smoother about the last one's result (Bell, "The iterated Kalman smoother as a Gauss-Newton method"). Errors
 * of a detection's values count as independent. Cost: O(detections) per step. Immutable.
 */
public final class BatchSmoother {
    private static final int MOST_STEPS = 12;

    /** In radians as a sensor sees it: steps end when no position moves by more. */
    private static final double SETTLED = 0.01;

    /** A step may bring a position this many times nearer to a sensor, or turn it by a radian. */
    private static final double MOST_NEARER = 3;

    private final List<Observation> seen;
    private final Gaussian prior;
    private final double density;
    private final double[][] points;
    private final Gaussian[] filtered;
    private final BackwardPass<Gaussian> smoothed;
    private final double logLikelihood;

    private BatchSmoother(List<Observation> seen, Gaussian prior, double density, double[][] points) {
        this.seen = seen;
        this.prior = prior;
        this.density = density;
        this.points = points;
        filtered = new Gaussian[points.length];
        logLikelihood = filter(density, filtered);
        smoothed = new BackwardPass<>(
                seen.stream().mapToDouble(Observation::time).toArray(),
                List.of(filtered),
                (state, dt) -> predict(state, dt, density),
                this::stepBack);
    }

    /** Fills in the filtered states under a process noise, and returns the log likelihood. */
    private double filter(double processNoise, Gaussian[] states) {
        double sum = 0;
        for (int i = 0; i < states.length; i++) {
            ScalarUpdate update = update(i, states, processNoise);
            sum += update.logLikelihood();
            states[i] = update.posterior();
        }
        return sum;
    }

    /**
     * Smooths observations that are in time order.
     *
     * @param prior the state at the first
     * @param density of the white acceleration, in m²/s³
     * @param start a guess of the position at each
     */
    public static BatchSmoother of(List<Observation> seen, Gaussian prior, double density, List<double[]> start) {
        double[][] points = start.stream()
                .map(place -> Arrays.copyOf(place, prior.dimension()))
                .toArray(double[][]::new);
        for (int step = 1; ; step++) {
            BatchSmoother pass = new BatchSmoother(seen, prior, density, points);

            points = new double[points.length][];
            double most = 0;
            for (int i = 0; i < points.length; i++) {
                points[i] = pass.smoothed.get(i).mean();
                most = Math.max(most, limit(pass.model(i), pass.points[i], points[i]));
            }
            if ((most < SETTLED && step > 1) || step == MOST_STEPS) {
                return pass;
            }
        }
    }

    /** Shortens a step, in place, until it stays on its side of the sensor. Returns its length in radians. */
    private static double limit(MeasurementModel model, double[] from, double[] to) {
        int angle = 0;
        while (angle < model.dimension() && !model.isAngle(angle)) {
            angle++;
        }
        if (angle == model.dimension()) {
            return 0;
        }
        double nearness = nearness(model, angle, from);
        double length = nearness * Math.hypot(to[0] - from[0], to[1] - from[1]);
        for (double left = length;
                left > 1 / 2.0
                        && (nearness(model, angle, to) > MOST_NEARER * nearness
                                || Math.abs(model.residual(angle, model.measure(to)[angle], model.measure(from)[angle]))
                                        > 1);
                left /= 2) {
            Arrays.setAll(to, k -> (from[k] + to[k]) / 2);
        }
        return length;
    }

    /** The inverse of the range. */
    private static double nearness(MeasurementModel model, int angle, double[] state) {
        DMatrixRMaj slopes = model.jacobian(state);
        return Math.sqrt(slopes.get(angle, 0) * slopes.get(angle, 0) + slopes.get(angle, 1) * slopes.get(angle, 1));
    }

    private MeasurementModel model(int index) {
        return Objects.requireNonNull(seen.get(index).model());
    }

    private double time(int index) {
        return seen.get(index).time();
    }

    private ScalarUpdate update(int index, Gaussian[] states, double processNoise) {
        Gaussian predicted =
                index == 0 ? prior : predict(states[index - 1], time(index) - time(index - 1), processNoise);
        return new ScalarUpdate(predicted, model(index), seen.get(index).detection(), points[index]);
    }

    /** A state after dt seconds, which may be negative. */
    public static Gaussian predict(Gaussian state, double dt, double density) {
        if (dt == 0) {
            return state;
        }
        int n = state.dimension();
        int axes = n / 2;
        double[] mean = state.mean();
        double[] covariance = state.covariance().data;
        advance(mean, dt);
        advance(covariance, dt);
        for (int row = 0; row < n; row++) {
            for (int axis = 0; axis < axes; axis++) {
                covariance[row * n + axis] += dt * covariance[row * n + axes + axis];
            }
        }
        double added = density * Math.abs(dt);
        for (int x = 0, v = axes; x < axes; x++, v++) {
            covariance[x * n + x] += added * dt * dt / 3;
            covariance[x * n + v] += added * dt / 2;
            covariance[v * n + x] += added * dt / 2;
            covariance[v * n + v] += added;
        }
        return Gaussian.adopt(mean, covariance);
    }

    /** F A in place, for any A with a row per entry of the state. */
    private static void advance(double[] matrix, double dt) {
        for (int i = 0, half = matrix.length / 2; i < half; i++) {
            matrix[i] += dt * matrix[half + i];
        }
    }

    /** Rauch, Tung and Striebel's step. */
    private Gaussian stepBack(Gaussian now, double dt, Gaussian later) {

        int n = now.dimension();
        Gaussian next = predict(now, dt, density);
        double[] cross = now.covariance().data;
        advance(cross, dt);
        double[] gain =
                Matrices.divide(Matrices.transpose(cross, n, n), Matrices.cholesky(next.covariance().data, n), n);
        double[] shift = later.mean();
        double[] change = later.covariance().data;
        Matrices.addScaled(shift, -1, next.mean());
        Matrices.addScaled(change, -1, next.covariance().data);
        double[] mean = Matrices.multiply(gain, shift, n, n, 1);
        double[] covariance = Matrices.sandwich(gain, change, n, n);
        Matrices.addScaled(mean, 1, now.mean());
        Matrices.addScaled(covariance, 1, now.covariance().data);
        for (int i = 0; i < n; i++) {
            // Under a diffuse prior, rounding can take a tiny variance below zero.
            covariance[i * n + i] = Math.abs(covariance[i * n + i]);
        }
        return Gaussian.adopt(mean, covariance);
    }

    /** The log likelihood of all the detections. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** The log likelihood under another process noise, linearised about the same course. */
    public double logLikelihood(double otherDensity) {
        return filter(otherDensity, new Gaussian[points.length]);
    }

    /** The smoothed state at any time, also before the first detection and after the last. */
    public Gaussian at(double time) {
        return smoothed.at(time);
    }

    /**
     * Adds this track to a regression of the residuals on some effects on the state. The filter whitens the regressors
     * as it does the residuals (de Jong, "The diffuse Kalman filter").
     *
     * @param effects for an observation's index and state: the derivative of the state that it sees by each unknown
     * @param normal the normal equations: a row per unknown, with the right side as one more column
     */
    public void regress(BiFunction<Integer, double[], double[][]> effects, double[][] normal) {
        double[] absorbed = new double[prior.dimension() * normal.length];
        for (int i = 0; i < points.length; i++) {
            advance(absorbed, i == 0 ? 0 : time(i) - time(i - 1));
            update(i, filtered, density)
                    .regress(effects.apply(i, smoothed.get(i).mean()), absorbed, normal);
        }
    }

    /** The process noise, near this one, under which all these tracks are likeliest. */
    public static double likeliestDensity(List<BatchSmoother> tracks, double start) {
        DoubleUnaryOperator score = density -> tracks.stream()
                .mapToDouble(track -> track.logLikelihood(density))
                .sum();
        double best = start;
        double most = score.applyAsDouble(start);
        for (double factor : new double[] {8, 1 / 8.0, 2, 1 / 2.0}) {
            for (int step = 0; step < MOST_STEPS; step++) {
                double tried = score.applyAsDouble(best * factor);
                if (!(tried > most + 0.1)) {
                    break;
                }
                best *= factor;
                most = tried;
            }
        }
        return best;
    }
}
