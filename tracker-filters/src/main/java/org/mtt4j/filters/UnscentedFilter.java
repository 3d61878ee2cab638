package org.mtt4j.filters;

import org.mtt4j.core.MotionModel;

/**
 * The unscented Kalman filter with additive noise (Julier and Uhlmann, "Unscented filtering and nonlinear estimation").
 * It needs no Jacobian. Cost: 2n + 1 calls of a model, and O(n³), per step.
 */
public final class UnscentedFilter extends SigmaPointFilter {
    /** With α = 1, β = 2 and κ = 0, for which no weight is negative and the covariance stays positive. */
    public UnscentedFilter(MotionModel motion) {
        this(motion, 1, 2, 0);
    }

    /** With the parameters of the scaled transform. */
    public UnscentedFilter(MotionModel motion, double alpha, double beta, double kappa) {
        super(motion, alpha, beta, kappa);
    }
}
