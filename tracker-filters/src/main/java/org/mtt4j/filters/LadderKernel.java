package org.mtt4j.filters;

import org.mtt4j.core.Gaussian;

/** The arithmetic of a {@link LadderFilter} for one layout of its state, which starts with the modes' weights. */
interface LadderKernel {
    /** The state in which all modes have these weights and share one Gaussian. */
    double[] pack(double[] weights, Gaussian shared);

    Gaussian mode(double[] state, int mode);

    /** The mean of the mixture with these weights, which sum to 1. */
    double[] centre(double[] state, double[] weights);

    /** The mean and covariance of the mixture with these weights, which sum to 1. */
    Gaussian collapse(double[] state, double[] weights);

    /** The state dt > 0 seconds later. */
    double[] predict(double[] state, double dt);

    /** Adds to one entry of every mode's mean, in place. */
    void translate(double[] state, int entry, double offset);

    /** The mixture of two states, the second with this share, merged mode by mode. */
    double[] blend(double[] one, double[] other, double share);

    /** Whether the second half of the modes forgets the velocity. */
    default boolean forgets() {
        return true;
    }

    /** One detection, weighed against one predicted state. */
    interface Correction {
        double logLikelihood();

        /** The least squared Mahalanobis distance under any mode. */
        double distanceSquared();

        double[] posterior();
    }
}
