package org.mtt4j.filters;

import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;

/**
 * The Kalman filter: exact for linear motion and measurements with Gaussian noise (Kalman, "A new approach
 * to linear filtering and prediction problems"). The update uses Joseph's form. Cost: O(n³) per prediction
 * and O(n² m) per update.
 *
 * <pre>{@code
 * KalmanFilter filter = new KalmanFilter(ConstantVelocity.inPlane(0.5));
 * Gaussian state = Gaussian.independent(new double[4], 10, 10, 5, 5);
 * state = filter.expect(filter.predict(state, 1), Position.inPlane(2)).update(Detection.of(3, 4));
 * }</pre>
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
