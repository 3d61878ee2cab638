package org.mtt4j.filters;

import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.filters.internal.LadderWorkspace;

/** The arithmetic of a {@link LadderFilter} for one layout of its state, which starts with the modes' weights. */
interface LadderKernel {
    /** The state in which all modes have these weights and share one Gaussian. */
    double[] pack(double[] weights, Gaussian shared);

    Gaussian mode(double[] state, int mode);

    /** For each mode, the mean squared distance of its position from this one. */
    double[] spreads(double[] state, double[] centre);

    /** The mean of the mixture with these weights, which sum to 1. */
    double[] centre(double[] state, double[] weights);

    /** The mean and covariance of the mixture with these weights, which sum to 1. */
    Gaussian collapse(double[] state, double[] weights);

    /** Writes the state dt > 0 seconds later. The two states may be one array. The workspace then has the switches. */
    void predict(double[] state, double dt, double[] next);

    /** Adds to one entry of every mode's mean, in place. */
    void translate(double[] state, int entry, double offset);

    /** The mixture of two states, the second with this share, merged mode by mode. */
    double[] blend(double[] one, double[] other, double share);

    /** Whether the second half of the modes forgets the velocity. */
    default boolean forgets() {
        return true;
    }

    /** A new workspace for updates. */
    Correction correction();

    /** Weighs one detection after another against a predicted state, and makes a posterior only when it is asked to. */
    abstract class Correction {
        /** Those of the modes, given the last detection. */
        final double[] weights;

        Correction(int modes) {
            weights = new double[modes];
        }

        /**
         * Returns the log likelihood, and leaves the squared distances in the {@link LadderWorkspace}. The offsets are
         * yet to be added to the first entries of the state, and the factors are on the standard deviations of the
         * noise.
         */
        abstract double weigh(
                double[] state, double[] offsets, MeasurementModel model, Detection detection, double[] factors);

        /**
         * Writes the state's posterior, without its offsets; the two may be one array. If the share is positive, it is
         * that of a second reading of the detection, which the other workspace has weighed.
         */
        abstract void posterior(double[] state, Correction other, double share, double[] next);
    }
}
