package org.mtt4j.filters.internal;

import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.InPlaceUpdate;

/**
 * What a ladder expects of a track's next detection, as a workspace that moves along the track. Not thread-safe.
 *
 * @param <S> the filter's state
 */
public interface LadderRecursion<S> extends Expectation<S>, InPlaceUpdate<Detection, S> {
    /**
     * Predicts dt ≥ 0 seconds on, and adds the offsets to the first entries of the state. Returns what the model should
     * see then, and overwrites the state, which nobody may use again. {@link #updateInPlace} must come first, unless the
     * state is a track's start: only an update applies the offsets of the step before.
     */
    LadderRecursion<S> next(double dt, double[] offsets, MeasurementModel model);

    /** Writes each mode's likelihood of the detection, up to a common factor, from this index on. */
    void modeLikelihoods(Detection detection, double[] likelihoods, int at);
}
