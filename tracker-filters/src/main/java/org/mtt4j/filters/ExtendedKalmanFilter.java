package org.mtt4j.filters;

import org.mtt4j.core.MotionModel;

/**
 * The Kalman filter on models linearised at the mean (Bar-Shalom, Li and Kirubarajan, "Estimation with
 * Applications to Tracking and Navigation", 10.3). On linear models it is the Kalman filter, at the same
 * cost.
 */
public final class ExtendedKalmanFilter extends GaussianFilter {
    /** For targets that move by this model. */
    public ExtendedKalmanFilter(MotionModel motion) {
        super(motion);
    }
}
