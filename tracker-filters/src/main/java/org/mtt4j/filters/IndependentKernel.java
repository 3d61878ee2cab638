package org.mtt4j.filters;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.filters.internal.BoxMotion;
import org.mtt4j.filters.internal.DampedVelocity;
import org.mtt4j.filters.internal.LadderWorkspace;

/**
 * The ladder where the axes are independent within a mode. After the weights, each axis has runs of one value per mode:
 * the entries of its mean, position first, and then those of its covariance's upper triangle, row by row.
 */
abstract class IndependentKernel implements LadderKernel {
    final Ladder ladder;
    final int modes;
    final int axes;

    /** The entries of one axis's mean, and the runs of one axis. */
    private final int order;

    private final int runs;

    IndependentKernel(Ladder ladder, int order) {
        this.ladder = ladder;
        this.order = order;
        modes = ladder.modes();
        axes = ladder.base().axes();
        runs = order + order * (order + 1) / 2;
    }

    /** The kernel for the ladder's base model, if its axes are independent. */
    static @Nullable IndependentKernel of(Ladder ladder) {
        return ladder.base() instanceof BoxMotion boxes
                ? new BoxKernel(ladder, boxes)
                : DampedVelocity.from(ladder.base())
                        .map(motion -> new VelocityKernel(ladder, motion))
                        .orElse(null);
    }

    /** On one axis, each mode mixes its own state with the moments of the pool that switched, and moves on. */
    abstract void advance(double[] state, int axis, double dt, double[] stayed, double[] pool, double[] next);

    /**
     * The mean and the upper triangle of the covariance on the axis whose runs start here, under weights that sum to 1.
     * The sums are taken about the heaviest mode, so that their squares do not cancel.
     */
    abstract void moments(double[] state, int first, double[] weights, int heaviest, double[] moments);

    final int length() {
        return modes * (1 + runs * axes);
    }

    final int first(int axis) {
        return modes * (1 + runs * axis);
    }

    /** Whether this layout can hold the Gaussian. */
    final boolean holds(Gaussian state) {
        for (int i = 0; i < order * axes; i++) {
            for (int j = 0; j < i; j++) {
                if (state.covariance(i, j) != 0 && (i - j) % axes != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public final double[] pack(double[] weights, Gaussian shared) {
        double[] state = Arrays.copyOf(weights, length());
        for (int axis = 0; axis < axes; axis++) {
            int at = first(axis) + order * modes;
            for (int i = 0; i < order; i++) {
                Arrays.fill(
                        state, first(axis) + i * modes, first(axis) + (i + 1) * modes, shared.mean(i * axes + axis));
                for (int j = i; j < order; j++, at += modes) {
                    Arrays.fill(state, at, at + modes, shared.covariance(i * axes + axis, j * axes + axis));
                }
            }
        }
        return state;
    }

    @Override
    public final Gaussian mode(double[] state, int mode) {
        double[] weights = new double[modes];
        weights[mode] = 1;
        return collapse(state, weights);
    }

    @Override
    public final double[] spreads(double[] state, double[] centre) {
        double[] spreads = new double[modes];
        for (int axis = 0; axis < axes; axis++) {
            Ladder.addSpreads(state, first(axis), first(axis) + order * modes, centre[axis], spreads);
        }
        return spreads;
    }

    @Override
    public final double[] centre(double[] state, double[] weights) {
        double[] mean = new double[order * axes];
        for (int i = 0; i < mean.length; i++) {
            int first = first(i % axes) + i / axes * modes;
            double origin = state[first];
            double sum = 0;
            for (int k = 0, count = modes; k < count; k++) {
                sum += weights[k] * (state[first + k] - origin);
            }
            mean[i] = origin + sum;
        }
        return mean;
    }

    /** The covariance between axes, which only the spread of the modes gives, is left out. */
    @Override
    public final Gaussian collapse(double[] state, double[] weights) {
        int n = order * axes;
        double[] mean = new double[n];
        double[] covariance = new double[n * n];
        double[] moments = new double[runs];
        int heaviest = heaviest(weights);
        for (int axis = 0; axis < axes; axis++) {
            moments(state, first(axis), weights, heaviest, moments);
            for (int i = 0, run = order; i < order; i++) {
                mean[i * axes + axis] = moments[i];
                for (int j = i; j < order; j++, run++) {
                    covariance[(i * axes + axis) * n + j * axes + axis] = moments[run];
                    covariance[(j * axes + axis) * n + i * axes + axis] = moments[run];
                }
            }
        }
        return Gaussian.adopt(mean, covariance);
    }

    private int heaviest(double[] weights) {
        int heaviest = 0;
        double most = 0;
        for (int k = 0, count = modes; k < count; k++) {
            if (weights[k] > most) {
                most = weights[k];
                heaviest = k;
            }
        }
        return heaviest;
    }

    @Override
    public final void predict(double[] state, double dt, double[] next) {
        LadderWorkspace mixing = ladder.mix(state, dt, next);
        int heaviest = heaviest(mixing.leaving);
        for (int axis = 0; axis < axes; axis++) {
            moments(state, first(axis), mixing.leaving, heaviest, mixing.pool);
            advance(state, axis, dt, mixing.stayed, mixing.pool, next);
        }
    }

    @Override
    public final void translate(double[] state, int entry, double offset) {
        int first = first(entry % axes) + entry / axes * modes;
        for (int k = 0; k < modes; k++) {
            state[first + k] += offset;
        }
    }

    @Override
    public final double[] blend(double[] one, double[] other, double share) {
        double[] blended = new double[one.length];
        double[] own = ladder.blend(one, other, share, blended);
        for (int axis = 0; axis < axes; axis++) {
            for (int i = 0, run = order; i < order; i++) {
                int a = first(axis) + i * modes;
                Ladder.blendMeans(one, other, own, a, blended);
                for (int j = i; j < order; j++, run++) {
                    Ladder.blendCovariances(
                            one, other, own, a, first(axis) + j * modes, first(axis) + run * modes, blended);
                }
            }
        }
        return blended;
    }

    /** Whether the model measures the position with independent errors, so that the axes stay independent. */
    static boolean suits(MeasurementModel model) {
        if (!(model instanceof Position position)) {
            return false;
        }
        for (int i = 1; i < position.axes(); i++) {
            for (int j = 0; j < i; j++) {
                if (position.noise(i, j) != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public final Correction correction() {
        return new Update();
    }

    /** The Kalman update of every mode by one position. */
    private final class Update extends Correction {
        /** By axis, the measured value and its variance. */
        private final double[] measured = new double[2 * axes];

        Update() {
            super(modes);
        }

        @Override
        double weigh(double[] state, double[] offsets, MeasurementModel model, Detection detection, double[] factors) {
            double[] sums = LadderWorkspace.of(modes).squares;
            double[] products = weights;
            for (int axis = 0; axis < axes; axis++) {
                int x = first(axis);
                int p = x + order * modes;
                double seen = detection.value(axis) - (axis < offsets.length ? offsets[axis] : 0);
                double factor = factors[axis < factors.length ? axis : axis % factors.length];
                double value = model.isAngle(axis) ? state[x] + Angles.wrap(seen - state[x]) : seen;
                double noise = Innovation.floored(factor * factor * ((Position) model).noise(axis, axis), state[p]);
                measured[2 * axis] = value;
                measured[2 * axis + 1] = noise;
                for (int k = 0; k < sums.length; k++) {
                    double precision = 1 / (state[p + k] + noise);
                    double residual = value - state[x + k];
                    sums[k] = (axis == 0 ? 0 : sums[k]) + residual * residual * precision;
                    products[k] = axis == 0 ? precision : products[k] * precision;
                }
            }
            return Ladder.weigh(state, sums, products) - axes * Ladder.LOG_ROOT_TURN;
        }

        @Override
        void posterior(double[] state, Correction other, double share, double[] next) {
            if (share == 0) {
                System.arraycopy(weights, 0, next, 0, modes);
            }
            double[] shares = share == 0 ? null : ladder.blend(weights, other.weights, share, next);
            for (int axis = 0; axis < axes; axis++) {
                correct(
                        state,
                        first(axis),
                        measured[2 * axis],
                        measured[2 * axis + 1],
                        ((Update) other).measured[2 * axis + 1],
                        shares,
                        next);
            }
        }

        /** x += K ν and P −= K S Kᵀ on one axis, with K = P Hᵀ / S. Two readings give their mean and their spread. */
        private void correct(
                double[] state,
                int first,
                double value,
                double noise,
                double otherNoise,
                double @Nullable [] shares,
                double[] next) {
            int n = modes;
            boolean hasError = order == 3;
            for (int k = 0, x = first, p = first + order * n; k < n; k++, x++, p++) {
                double pp = state[p];
                double pv = state[p + n];
                double residual = value - state[x];
                double precision = 1 / (pp + noise);
                double pull = residual * precision;
                double kept = noise * precision;
                if (shares != null) {
                    double share = shares[k];
                    double other = 1 / (pp + otherNoise);
                    double change = (other - precision) * residual;
                    double spread = share * (1 - share) * change * change;
                    pull += share * change;
                    kept += share * (otherNoise * other - kept) + pp * spread;
                    precision += share * (other - precision) - spread;
                }
                next[x] = state[x] + pp * pull;
                next[x + n] = state[x + n] + pv * pull;
                next[p] = pp * kept;
                next[p + n] = pv * kept;
                if (hasError) {
                    double pe = state[p + 2 * n];
                    next[x + 2 * n] = state[x + 2 * n] + pe * pull;
                    next[p + 2 * n] = pe * kept;
                    next[p + 3 * n] = state[p + 3 * n] - pv * pv * precision;
                    next[p + 4 * n] = state[p + 4 * n] - pv * pe * precision;
                    next[p + 5 * n] = state[p + 5 * n] - pe * pe * precision;
                } else {
                    next[p + 2 * n] = state[p + 2 * n] - pv * pv * precision;
                }
            }
        }
    }
}
