package org.mtt4j.filters;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Gaussian;
import org.mtt4j.filters.internal.DampedVelocity;
import org.mtt4j.filters.internal.LadderWorkspace;

/**
 * The ladder for any motion and measurement model. After the weights, each entry of the mean and then of the covariance
 * has a run of one value per mode. Both models are linearised once, at the mean of all modes. Cost: O(modes × n³).
 */
final class FullKernel implements LadderKernel {

    private final Ladder ladder;
    private final int modes;
    private final int axes;
    private final int n;

    /** The base model, if its axes move independently. */
    private final @Nullable DampedVelocity independent;

    FullKernel(Ladder ladder) {
        this.ladder = ladder;
        modes = ladder.modes();
        axes = ladder.base().axes();
        n = ladder.base().dimension();
        independent = DampedVelocity.from(ladder.base()).orElse(null);
    }

    int length() {
        return modes * (1 + n + n * n);
    }

    int mean(int i) {
        return modes * (1 + i);
    }

    int covariance(int i, int j) {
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
    public double[] spreads(double[] state, double[] centre) {
        double[] spreads = new double[modes];
        for (int axis = 0; axis < axes; axis++) {
            Ladder.addSpreads(state, mean(axis), covariance(axis, axis), centre[axis], spreads);
        }
        return spreads;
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
    public void predict(double[] state, double dt, double[] next) {
        double[] centre = independent == null ? centre(state, state) : new double[0];
        LadderWorkspace mixing = ladder.mix(state, dt, next);
        System.arraycopy(state, modes, next, modes, state.length - modes);
        mix(next, collapse(next, mixing.leaving), mixing.stayed);
        move(next, centre, dt);
        redraw(next, dt);
    }

    /** Mixes each mode's own state with the pool of those that switched, in place. */
    private void mix(double[] state, Gaussian pool, double[] stayed) {
        for (int i = n - 1; i >= 0; i--) {
            int a = mean(i);
            double first = pool.mean(i);
            for (int j = 0; j <= i; j++) {
                double second = pool.mean(j);
                double pooled = pool.covariance(i, j);
                for (int k = 0, b = mean(j), p = covariance(i, j), mirror = covariance(j, i); k < modes; k++) {
                    double own = stayed[k];
                    double spread = (state[a + k] - first) * (state[b + k] - second);
                    state[p + k] = own * state[p + k] + (1 - own) * (pooled + own * spread);
                    state[mirror + k] = state[p + k];
                }
            }
            for (int k = 0; k < modes; k++) {
                state[a + k] = first + stayed[k] * (state[a + k] - first);
            }
        }
    }

    /** x = f(c) + F (x − c), P = F P Fᵀ + s Q, for the modes that keep their velocity. */
    private void move(double[] state, double[] centre, double dt) {
        double[] scales = ladder.scales();
        int rungs = scales.length;
        if (independent != null) {
            for (int axis = 0; axis < axes; axis++) {
                move(state, axis, independent.step(axis, dt));
            }
            return;
        }
        double[] moved = ladder.base().propagate(centre, dt);
        double[] transition = LinearisedPrediction.jacobian(ladder.base(), centre, dt);
        DMatrixRMaj noise = ladder.base().noise(dt);
        double[] before = Arrays.copyOf(state, state.length);
        double[] row = new double[n * rungs];
        for (int i = 0; i < n; i++) {
            Arrays.fill(row, 0);
            Arrays.fill(state, mean(i), mean(i) + rungs, moved[i]);
            for (int l = 0; l < n; l++) {
                double factor = transition[i * n + l];
                for (int k = 0; factor != 0 && k < rungs; k++) {
                    state[mean(i) + k] += factor * (before[mean(l) + k] - centre[l]);
                }
                for (int j = 0; factor != 0 && j < n; j++) {
                    addScaled(row, j * rungs, factor, before, covariance(l, j), rungs);
                }
            }
            for (int j = 0; j <= i; j++) {
                Arrays.fill(state, covariance(i, j), covariance(i, j) + rungs, 0);
                addScaled(state, covariance(i, j), noise.get(i, j), scales, 0, rungs);
                for (int l = 0; l < n; l++) {
                    addScaled(state, covariance(i, j), transition[j * n + l], row, l * rungs, rungs);
                }
                System.arraycopy(state, covariance(i, j), state, covariance(j, i), rungs);
            }
        }
    }

    /** The same where F changes one axis alone: its rows in the mean and the covariance, and then its columns. */
    private void move(double[] state, int x, DampedVelocity.Step step) {
        int v = axes + x;
        double[] scales = ladder.scales();
        advance(state, mean(x), mean(v), step);
        for (int j = 0; j < n; j++) {
            advance(state, covariance(x, j), covariance(v, j), step);
        }
        for (int i = 0; i < n; i++) {
            advance(state, covariance(i, x), covariance(i, v), step);
        }
        addScaled(state, covariance(x, x), step.pp(), scales, 0, scales.length);
        addScaled(state, covariance(x, v), step.pv(), scales, 0, scales.length);
        addScaled(state, covariance(v, x), step.pv(), scales, 0, scales.length);
        addScaled(state, covariance(v, v), step.vv(), scales, 0, scales.length);
    }

    private void advance(double[] state, int x, int v, DampedVelocity.Step step) {
        double travel = step.travel();
        double decay = step.decay();
        for (int k = 0, rungs = modes / 2; k < rungs; k++) {
            state[x + k] += travel * state[v + k];
            state[v + k] *= decay;
        }
    }

    static void addScaled(double[] sum, int at, double factor, double[] addend, int from, int count) {
        for (int k = 0; factor != 0 && k < count; k++) {
            sum[at + k] += factor * addend[from + k];
        }
    }

    /** For the modes that forget their velocity: the position diffuses, and any further entries stay. */
    private void redraw(double[] next, double dt) {
        double[] scales = ladder.scales();
        int rungs = scales.length;
        for (int v = axes; v < 2 * axes; v++) {
            Arrays.fill(next, mean(v) + rungs, mean(v) + modes, 0);
            for (int j = 0; j < n; j++) {
                Arrays.fill(next, covariance(v, j) + rungs, covariance(v, j) + modes, 0);
                Arrays.fill(next, covariance(j, v) + rungs, covariance(j, v) + modes, 0);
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

    @Override
    public Correction correction() {
        return new FullCorrection(this, modes, n);
    }
}
