package org.mtt4j.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;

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

    /** The mean alone, in a new array. Override it where that costs much less than {@link #estimate}. */
    default double[] mean(S state) {
        return estimate(state).mean();
    }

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

    /**
     * A state as plain numbers, for a saved tracker. Default: its mean and covariance; override both this and {@link
     * #decode} if a state holds more.
     */
    default double[] encode(S state) {
        Gaussian estimate = estimate(state);
        int n = estimate.dimension();
        double[] numbers = Arrays.copyOf(estimate.mean(), n + n * n);
        System.arraycopy(estimate.covariance().data, 0, numbers, n, n * n);
        return numbers;
    }

    /** The state that {@link #encode} turned into these numbers. */
    default S decode(double[] numbers) {
        int n = motion().dimension();
        Checks.dimension("a saved state of this filter", numbers.length, n + n * n);
        return start(Gaussian.adopt(Arrays.copyOf(numbers, n), Arrays.copyOfRange(numbers, n, numbers.length)));
    }

    /**
     * The state with these offsets added to its first entries, for motion that is known from elsewhere, such as a
     * camera's. Default: a new start from the moved mean and the covariance; override it if a state holds more.
     */
    default S translate(S state, double... offsets) {
        Gaussian estimate = estimate(state);
        Checks.between("number of offsets", offsets.length, 0, estimate.dimension());
        double[] mean = estimate.mean();
        Matrices.addScaled(mean, 1, Arrays.copyOf(offsets, mean.length));
        return start(Gaussian.adopt(mean, estimate.covariance().data));
    }
}
