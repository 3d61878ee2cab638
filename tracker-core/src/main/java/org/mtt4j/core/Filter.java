package org.mtt4j.core;

import java.util.ArrayList;
import java.util.List;

/**
 * A single-target Bayes filter. It holds no state of its own and never changes the states that it is given,
 * so one instance serves all tracks and threads.
 *
 * @param <S> what the filter knows of a target: a Gaussian, a mixture of modes, a particle cloud
 */
public interface Filter<S> {

    /** The model that gives the layout of the states. */
    MotionModel motion();

    /** The filter's form of a prior over the whole state. */
    S start(Gaussian prior);

    /** The state dt ≥ 0 seconds later. */
    S predict(S state, double dt);

    /** What a sensor should see of this state. Called once per track and scan, not per pair. */
    Expectation<S> expect(S state, MeasurementModel model);

    /** The mean and covariance of a state. */
    Gaussian estimate(S state);

    /**
     * One state that stands for a weighted mixture of states. Default: the one with the same mean and
     * covariance.
     */
    default S merge(List<S> states, double[] weights) {
        List<Gaussian> estimates = new ArrayList<>(states.size());
        for (S state : states) {
            estimates.add(estimate(state));
        }
        return start(Gaussian.merge(estimates, weights));
    }
}
