package org.mtt4j.filters;

import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;

/**
 * The extended Kalman filter that linearises again at its own result until that settles, which finds the posterior's
 * mode (Bell and Cathey, "The iterated Kalman filter update as a Gauss-Newton method"). Best for a precise, nonlinear
 * sensor. Cost: up to ten extended updates.
 */
public final class IteratedKalmanFilter extends GaussianFilter {
    private static final int MOST_ITERATIONS = 10;

    /** In standard deviations. */
    private static final double SETTLED = 1e-6;

    /** For targets that move by this model. */
    public IteratedKalmanFilter(MotionModel motion) {
        super(motion);
    }

    @Override
    Expectation<Gaussian> observe(Gaussian state, MeasurementModel model) {
        Expectation<Gaussian> first = super.observe(state, model);
        return model.isLinear()
                ? first
                : new MappedExpectation<>(
                        first, detection -> iterate(state, model, detection, first.update(detection)));
    }

    private static Gaussian iterate(Gaussian prior, MeasurementModel model, Detection detection, Gaussian first) {
        Gaussian current = first;
        double lastMove = Double.POSITIVE_INFINITY;
        for (int iteration = 1; iteration < MOST_ITERATIONS && lastMove > SETTLED * SETTLED; iteration++) {
            Gaussian next =
                    LinearisedExpectation.at(current.mean(), prior, model).update(detection);
            double move = next.distanceSquared(current.mean());
            // Gauss-Newton can diverge; the last step that shrank is the best there is.
            if (!(move < lastMove)) {
                break;
            }
            current = next;
            lastMove = move;
        }
        return current;
    }
}
