package org.mtt4j.filters;

import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;

/**
 * The Kalman filter: exact for linear motion and measurements with Gaussian noise (Kalman, "A new approach
 * to linear filtering and prediction problems"). The update uses Joseph's form. Cost: O(n³) per prediction
 * and O(n² m) per update.
 */
public final class KalmanFilter extends GaussianFilter {

    /** Rejects a model that is not linear. */
    public KalmanFilter(MotionModel motion) {
        super(motion);
        requireLinear(motion.isLinear(), "motion");
    }

    @Override
    Expectation<Gaussian> observe(Gaussian state, MeasurementModel model) {
        requireLinear(model.isLinear(), "measurement");
        return super.observe(state, model);
    }

    private static void requireLinear(boolean linear, String kind) {
        if (!linear) {
            throw new IllegalArgumentException(
                    "the Kalman filter needs a linear " + kind + " model; use ExtendedKalmanFilter");
        }
    }
}
