package org.mtt4j.filters;

import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.StickyChain;
import org.mtt4j.filters.internal.LadderWorkspace;

/**
 * The modes of a {@link LadderFilter}: first each rung keeping its velocity, then each rung forgetting it.
 *
 * @param base the model whose noise the rungs scale
 * @param period in seconds: the unit of switching, and how long a forgotten velocity lasts
 * @param scales the factor on the noise in each rung
 * @param switching between the modes
 * @param redrawn per axis, the variance of a new velocity at scale 1
 * @param outlierShare of the detections
 * @param outlierFactors on the noise of an outlier: one, or one per measured value
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Ladder(
        MotionModel base,
        double period,
        double[] scales,
        StickyChain switching,
        double[] redrawn,
        double outlierShare,
        double[] outlierFactors) {
    static final double LOG_ROOT_TURN = 0.5 * Math.log(Angles.TURN);

    /** No mode is ever quite impossible, so that no weight is divided by zero. */
    private static final double LEAST_WEIGHT = 1e-100;

    /** A term of e⁻⁴⁰ of the largest changes no sum of doubles. */
    private static final double NEGLIGIBLE_SQUARE = 80;

    /** As a share of the period: the difference of two times that are written with nine digits. */
    private static final double ROUNDING = 1e-7;

    int modes() {
        return 2 * scales.length;
    }

    /**
     * Bayes' rule over the modes.
     *
     * @param weights the prior, at the start of the array
     * @param squares the squared Mahalanobis distance under each mode
     * @param determinants of the inverse of the innovation covariance under each mode; replaced by the posterior
     *     weights
     * @return the log likelihood, without the factor (2π)^(−m/2)
     */
    static double weigh(double[] weights, double[] squares, double[] determinants) {
        double least = Double.POSITIVE_INFINITY;
        for (double square : squares) {
            least = square < least ? square : least;
        }
        double total = 0;
        for (int k = 0; k < squares.length; k++) {
            double excess = squares[k] - least;
            determinants[k] = excess < NEGLIGIBLE_SQUARE
                    ? weights[k] * Numbers.quickExp(-0.5 * excess) * Math.sqrt(determinants[k])
                    : 0;
            total += determinants[k];
        }
        if (!(total > 0 && total < Double.POSITIVE_INFINITY)) {
            System.arraycopy(weights, 0, determinants, 0, squares.length);
            return Double.NEGATIVE_INFINITY;
        }
        double scale = 1 / total;
        for (int k = 0; k < squares.length; k++) {
            determinants[k] *= scale;
        }
        return Math.log(total) - 0.5 * least;
    }

    /** Whether a time step is the period but for the rounding of the times, so that the period's numbers serve. */
    boolean isPeriod(double dt) {
        return Math.abs(dt - period) <= ROUNDING * period;
    }

    /** The switches within dt seconds. The modes' probabilities start both arrays, which may be one. */
    LadderWorkspace mix(double[] weights, double dt, double[] next) {
        LadderWorkspace mixing = LadderWorkspace.of(modes());
        mixing.steps++;
        double[] leaving = mixing.leaving;
        double[] stayed = mixing.stayed;
        double[] leave = switching.leave(isPeriod(dt) ? 1 : dt / period, stayed);
        double[] entering = switching.weights();
        double pool = 0;
        for (int k = 0; k < leave.length; k++) {
            leaving[k] = weights[k] * (leave[k] + LEAST_WEIGHT);
            pool += leaving[k];
        }
        double scale = 1 / pool;
        for (int k = 0; k < leave.length; k++) {
            double stays = weights[k] * (1 - leave[k]);
            next[k] = stays + pool * entering[k] + LEAST_WEIGHT;
            stayed[k] = stays / next[k];
            leaving[k] *= scale;
        }
        return mixing;
    }

    /** What a gate adds to a squared distance under a mode of this weight, so that rare modes do not widen it much. */
    static double handicap(double weight) {
        return -2 * Math.log(weight);
    }

    /** The least squared distance under any mode, with its handicap. */
    static double nearest(double[] weights, double[] squares) {
        double nearest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < squares.length; k++) {
            nearest = squares[k] < nearest ? Math.min(nearest, squares[k] + handicap(weights[k])) : nearest;
        }
        return nearest;
    }

    /**
     * Fills in the weights of a mixture of two states. Returns the second state's share of each mode, in the workspace.
     */
    double[] blend(double[] one, double[] other, double share, double[] blended) {
        double[] shares = LadderWorkspace.of(modes()).stayed;
        for (int k = 0; k < shares.length; k++) {
            blended[k] = (1 - share) * one[k] + share * other[k];
            shares[k] = blended[k] > 0 ? share * other[k] / blended[k] : share;
        }
        return shares;
    }

    /** For the run of means that starts here. */
    static void blendMeans(double[] one, double[] other, double[] shares, int run, double[] blended) {
        for (int k = 0; k < shares.length; k++) {
            blended[run + k] = one[run + k] + shares[k] * (other[run + k] - one[run + k]);
        }
    }

    /** For the run of covariances between two runs of means. */
    static void blendCovariances(
            double[] one, double[] other, double[] shares, int a, int b, int run, double[] blended) {
        for (int k = 0; k < shares.length; k++) {
            double spread = (other[a + k] - one[a + k]) * (other[b + k] - one[b + k]);
            blended[run + k] = shares[k] * other[run + k] + (1 - shares[k]) * (one[run + k] + shares[k] * spread);
        }
    }

    /** Adds each mode's mean squared distance from a centre, for the runs of one entry's mean and variance. */
    static void addSpreads(double[] state, int mean, int variance, double centre, double[] spreads) {
        for (int k = 0; k < spreads.length; k++) {
            spreads[k] += state[variance + k] + (state[mean + k] - centre) * (state[mean + k] - centre);
        }
    }
}
