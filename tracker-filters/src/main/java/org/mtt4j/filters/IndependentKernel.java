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

    /** The Kalman update of every mode on the axis whose runs start here. */
    abstract void correct(double[] state, int first, double value, double noise, double[] next);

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
    public final double[] predict(double[] state, double dt) {
        double[] next = new double[state.length];
        double[] leaving = new double[modes];
        double[] stayed = new double[modes];
        ladder.mix(state, dt, leaving, stayed, next);
        double[] pool = new double[runs];
        int heaviest = heaviest(leaving);
        for (int axis = 0; axis < axes; axis++) {
            moments(state, first(axis), leaving, heaviest, pool);
            advance(state, axis, dt, stayed, pool, next);
        }
        return next;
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

    /** The Kalman update of every mode by one position. */
    final class Update implements Correction {
        private final double[] state;
        private final double[] measured = new double[axes];
        private final double[] noise = new double[axes];
        private final double[] squares = new double[modes];
        private final double[] weights = new double[modes];
        private final double logLikelihood;

        /** The factors are on the standard deviations of the noise. */
        Update(double[] state, Position model, Detection detection, double[] factors) {
            this.state = state;
            Arrays.fill(weights, 1);
            for (int axis = 0; axis < axes; axis++) {
                int x = first(axis);
                double value = detection.value(axis);
                double factor = factors[axis % factors.length];
                measured[axis] = model.isAngle(axis) ? state[x] + Angles.wrap(value - state[x]) : value;
                noise[axis] = Innovation.floored(factor * factor * model.noise(axis, axis), state[x + order * modes]);
                accumulate(x, measured[axis], noise[axis]);
            }
            logLikelihood = Ladder.weigh(state, squares, weights) - axes * Ladder.LOG_ROOT_TURN;
        }

        private void accumulate(int first, double value, double own) {
            double[] prior = state;
            double[] sums = squares;
            double[] products = weights;
            for (int k = 0, p = first + order * modes; k < sums.length; k++) {
                double variance = prior[p + k] + own;
                double residual = value - prior[first + k];
                sums[k] += residual * residual / variance;
                products[k] *= variance;
            }
        }

        @Override
        public double logLikelihood() {
            return logLikelihood;
        }

        @Override
        public double distanceSquared() {
            return Ladder.nearest(state, squares);
        }

        @Override
        public double[] posterior() {
            double[] next = Arrays.copyOf(weights, state.length);
            for (int axis = 0; axis < axes; axis++) {
                correct(state, first(axis), measured[axis], noise[axis], next);
            }
            return next;
        }
    }
}
