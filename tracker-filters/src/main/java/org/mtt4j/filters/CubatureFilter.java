package org.mtt4j.filters;

import org.mtt4j.core.MotionModel;

/**
 * The cubature Kalman filter: 2n points of equal weight (Arasaratnam and Haykin, "Cubature Kalman filters"). Cost: as
 * {@link UnscentedFilter}.
 */
public final class CubatureFilter extends SigmaPointFilter {
    /** For targets that move by this model. */
    public CubatureFilter(MotionModel motion) {
        super(motion, 1, 0, 0);
    }
}
