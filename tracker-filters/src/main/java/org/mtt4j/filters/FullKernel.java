package org.mtt4j.filters;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Numbers;

/**
 * The ladder for any motion and measurement model. After the weights, each entry of the mean and then of the covariance
 * has a run of one value per mode. Both models are linearised once, at the mean of all modes. Cost: O(modes × n³).
 */
final class FullKernel implements LadderKernel {
    /** Of the variance that the state gives a value: below it, rounding would decide the sign of what is left. */
    private static final double LEAST_NOISE = 1e-11;

    private final Ladder ladder;
    private final int modes;
    private final int axes;
    private final int n;

    FullKernel(Ladder ladder) {
        this.ladder = ladder;
        modes = ladder.modes();
        axes = ladder.base().axes();
        n = ladder.base().dimension();
    }

    int length() {
        return modes * (1 + n + n * n);
    }

    private int mean(int i) {
        return modes * (1 + i);
    }

    private int covariance(int i, int j) {
        return modes * (1 + n + i * n + j);
    }

    @Override
    public double[] pack(double[] weights, Gaussian shared) {
        return pack(weights, Collections.nCopies(modes, shared));
    }

    /** From the weight and the Gaussian of each mode. */
    double[] pack(double[] weights, List<Gaussian> parts) {
        double[] state = Arrays.copyOf(weights, length());
        for (int k = 0; k < modes; k++) {
            for (int i = 0; i < n; i++) {
                state[mean(i) + k] = parts.get(k).mean(i);
                for (int j = 0; j < n; j++) {
                    state[covariance(i, j) + k] = parts.get(k).covariance(i, j);
                }
            }
        }
        return state;
    }

    @Override
    public Gaussian mode(double[] state, int mode) {
        double[] mean = new double[n];
        double[] covariance = new double[n * n];
        for (int i = 0; i < n + n * n; i++) {
            (i < n ? mean : covariance)[i < n ? i : i - n] = state[mean(i) + mode];
        }
        return Gaussian.adopt(mean, covariance);
    }

    @Override
    public double[] centre(double[] state, double[] weights) {
        double[] centre = new double[n];
        for (int i = 0; i < n; i++) {
            int first = mean(i);
            double sum = 0;
            for (int k = 0; k < modes; k++) {
                sum += weights[k] * (state[first + k] - state[first]);
            }
            centre[i] = state[first] + sum;
        }
        return centre;
    }

    @Override
    public Gaussian collapse(double[] state, double[] weights) {
        double[] centre = centre(state, weights);
        double[] covariance = new double[n * n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = 0, a = mean(i), b = mean(j), p = covariance(i, j); k < modes; k++) {
                    sum += weights[k] * (state[p + k] + (state[a + k] - centre[i]) * (state[b + k] - centre[j]));
                }
                covariance[i * n + j] = sum;
                covariance[j * n + i] = sum;
            }
        }
        return Gaussian.adopt(centre, covariance);
    }

    @Override
    public double[] predict(double[] state, double dt) {
        double[] next = new double[state.length];
        double[] leaving = new double[modes];
        double[] stayed = new double[modes];
        ladder.mix(state, dt, leaving, stayed, next);
        double[] mixed = mixed(state, collapse(state, leaving), stayed);
        move(mixed, centre(state, state), dt, next);
        redraw(mixed, dt, next);
        return next;
    }

    /** Each mode's own state, mixed with the pool of those that switched. */
    private double[] mixed(double[] state, Gaussian pool, double[] stayed) {
        double[] mixed = new double[state.length];
        for (int i = 0; i < n; i++) {
            int a = mean(i);
            double first = pool.mean(i);
            for (int k = 0; k < modes; k++) {
                mixed[a + k] = first + stayed[k] * (state[a + k] - first);
            }
            for (int j = 0; j <= i; j++) {
                double second = pool.mean(j);
                double pooled = pool.covariance(i, j);
                for (int k = 0, b = mean(j), p = covariance(i, j), mirror = covariance(j, i); k < modes; k++) {
                    double own = stayed[k];
                    double spread = (state[a + k] - first) * (state[b + k] - second);
                    mixed[p + k] = own * state[p + k] + (1 - own) * (pooled + own * spread);
                    mixed[mirror + k] = mixed[p + k];
                }
            }
        }
        return mixed;
    }

    /** x = f(c) + F (x − c), P = F P Fᵀ + s Q, for the modes that keep their velocity. */
    private void move(double[] mixed, double[] centre, double dt, double[] next) {
        double[] moved = ladder.base().propagate(centre, dt);
        double[] transition = LinearisedPrediction.jacobian(ladder.base(), centre, dt);
        DMatrixRMaj noise = ladder.base().noise(dt);
        double[] scales = ladder.scales();
        int rungs = scales.length;
        double[] row = new double[n * rungs];
        for (int i = 0; i < n; i++) {
            Arrays.fill(row, 0);
            Arrays.fill(next, mean(i), mean(i) + rungs, moved[i]);
            for (int l = 0; l < n; l++) {
                double factor = transition[i * n + l];
                for (int k = 0; factor != 0 && k < rungs; k++) {
                    next[mean(i) + k] += factor * (mixed[mean(l) + k] - centre[l]);
                }
                for (int j = 0; factor != 0 && j < n; j++) {
                    addScaled(row, j * rungs, factor, mixed, covariance(l, j), rungs);
                }
            }
            for (int j = 0; j <= i; j++) {
                addScaled(next, covariance(i, j), noise.get(i, j), scales, 0, rungs);
                for (int l = 0; l < n; l++) {
                    addScaled(next, covariance(i, j), transition[j * n + l], row, l * rungs, rungs);
                }
                System.arraycopy(next, covariance(i, j), next, covariance(j, i), rungs);
            }
        }
    }

    private static void addScaled(double[] sum, int at, double factor, double[] addend, int from, int count) {
        for (int k = 0; factor != 0 && k < count; k++) {
            sum[at + k] += factor * addend[from + k];
        }
    }

    /** For the modes that forget their velocity: the position diffuses, and any further entries stay. */
    private void redraw(double[] mixed, double dt, double[] next) {
        double[] scales = ladder.scales();
        int rungs = scales.length;
        for (int i = 0; i < n; i++) {
            if (i / axes != 1) {
                System.arraycopy(mixed, mean(i) + rungs, next, mean(i) + rungs, rungs);
                for (int j = 0; j < n; j++) {
                    System.arraycopy(
                            mixed, covariance(i, j) + rungs, next, covariance(i, j) + rungs, j / axes != 1 ? rungs : 0);
                }
            }
        }
        double last = Math.min(dt, ladder.period());
        for (int x = 0, v = axes; x < axes; x++, v++) {
            double redrawn = ladder.redrawn()[x];
            addScaled(next, covariance(x, x) + rungs, redrawn * last * dt, scales, 0, rungs);
            addScaled(next, covariance(x, v) + rungs, redrawn * last, scales, 0, rungs);
            addScaled(next, covariance(v, x) + rungs, redrawn * last, scales, 0, rungs);
            addScaled(next, covariance(v, v) + rungs, redrawn, scales, 0, rungs);
        }
    }

    @Override
    public void translate(double[] state, int entry, double offset) {
        for (int k = 0; k < modes; k++) {
            state[mean(entry) + k] += offset;
        }
    }

    @Override
    public double[] blend(double[] one, double[] other, double share) {
        double[] blended = new double[one.length];
        double[] own = ladder.blend(one, other, share, blended);
        for (int i = 0; i < n; i++) {
            Ladder.blendMeans(one, other, own, mean(i), blended);
            for (int j = 0; j < n; j++) {
                Ladder.blendCovariances(one, other, own, mean(i), mean(j), covariance(i, j), blended);
            }
        }
        return blended;
    }

    /**
     * The Kalman update of every mode, one measured value at a time, after the noise is decorrelated (Bierman,
     * "Factorization Methods for Discrete Sequential Estimation").
     */
    final class Update implements Correction {
        private final double[] prior;
        private final double[] next;
        private final double[] squares = new double[modes];
        private final double logLikelihood;

        /** The factors are on the standard deviations of the noise. */
        Update(double[] state, MeasurementModel model, Detection detection, double[] factors) {
            prior = state;
            next = Arrays.copyOf(state, state.length);
            int m = model.dimension();
            double[] centre = centre(state, state);
            double[] residual = model.measure(centre);
            double[] h = Arrays.copyOf(LinearisedExpectation.jacobian(model, centre), m * n);
            double[] noise = Arrays.copyOf(model.noise().data, m * m);
            Arrays.setAll(noise, i -> noise[i] * factors[i / m % factors.length] * factors[i % m % factors.length]);
            double[] weights = Numbers.filled(modes, 1);
            for (int row = 0; row < m; row++) {
                residual[row] = model.residual(row, detection.value(row), residual[row]);
            }
            for (int row = 0; row < m; row++) {
                double variance = noise[row * m + row];
                correct(h, row * n, residual[row], variance, centre, weights);
                // Gaussian elimination on R takes this value's error out of the later ones.
                for (int later = row + 1; later < m && variance > 0; later++) {
                    double share = noise[later * m + row] / variance;
                    residual[later] -= share * residual[row];
                    addScaled(h, later * n, -share, h, row * n, n);
                    addScaled(noise, later * m, -share, noise, row * m, m);
                }
            }
            logLikelihood = Ladder.weigh(state, squares, weights) - m * Ladder.LOG_ROOT_TURN;
            System.arraycopy(weights, 0, next, 0, modes);
        }

        private void correct(double[] h, int row, double residual, double noise, double[] centre, double[] weights) {
            double[] cross = new double[n * modes];
            double[] precision = new double[modes];
            double[] innovation = new double[modes];
            Arrays.fill(innovation, residual);
            for (int j = 0; j < n; j++) {
                for (int i = 0; i < n; i++) {
                    addScaled(cross, i * modes, h[row + j], next, covariance(i, j), modes);
                }
                for (int k = 0; h[row + j] != 0 && k < modes; k++) {
                    innovation[k] -= h[row + j] * (next[mean(j) + k] - centre[j]);
                }
            }
            for (int j = 0; j < n; j++) {
                addScaled(precision, 0, h[row + j], cross, j * modes, modes);
            }
            for (int k = 0; k < modes; k++) {
                // S = h P hᵀ + r
                double variance = Math.abs(precision[k]) + Math.max(noise, LEAST_NOISE * Math.abs(precision[k]));
                precision[k] = 1 / variance;
                weights[k] *= variance;
                squares[k] += innovation[k] * innovation[k] * precision[k];
            }
            for (int i = 0; i < n; i++) {
                for (int k = 0, a = i * modes, x = mean(i); k < modes; k++) {
                    next[x + k] += cross[a + k] * precision[k] * innovation[k];
                }
                for (int j = 0; j <= i; j++) {
                    for (int k = 0, a = i * modes, b = j * modes, p = covariance(i, j); k < modes; k++) {
                        next[p + k] -= cross[a + k] * cross[b + k] * precision[k];
                    }
                    System.arraycopy(next, covariance(i, j), next, covariance(j, i), modes);
                }
            }
        }

        @Override
        public double logLikelihood() {
            return logLikelihood;
        }

        @Override
        public double distanceSquared() {
            return Ladder.nearest(prior, squares);
        }

        @Override
        public double[] posterior() {
            return next;
        }
    }
}
