package org.mtt4j.toolkit.internal.batch;

import java.util.Arrays;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.toolkit.internal.Motion;

/**
 * Real targets that fall silent for long have often not gone on: they have landed, moored or circled, and come back
 * near where they were, on any course. No filter gives that much weight.
 */
final class Lingering {
    /** In looks at a target. */
    private static final double LEAST_SILENCE = 10;

    private static final double SHARE = 0.3;

    /** How far such a target strays, in the distances that targets cover between two looks. */
    private static final double[] REACHES = {1, 4};

    private final double leastGap;
    private final double[] steps;

    /** With the usual seconds between two looks. Where one Gaussian model fits, targets do not linger. */
    Lingering(Motion<?> motion, double step) {
        leastGap = motion.shares().length > 1 ? LEAST_SILENCE * step : Double.POSITIVE_INFINITY;
        steps = Arrays.stream(motion.speeds()).map(speed -> speed * step).toArray();
    }

    /** The log density of the later detection, had the target lingered since the earlier one. */
    double logLikelihood(Node<?> earlier, Node<?> later) {
        if (later.time() - earlier.time() < leastGap || !(later.model instanceof Position)) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] terms = new double[REACHES.length];
        for (int k = 0; k < terms.length; k++) {
            terms[k] = Math.log(SHARE / terms.length);
            for (int axis = 0; axis < steps.length; axis++) {
                double variance = Math.pow(REACHES[k] * steps[axis], 2) + earlier.variance[axis] + later.variance[axis];
                terms[k] -= 0.5
                        * (Math.log(Angles.TURN * variance)
                                + Math.pow(later.model.residual(axis, later.place[axis], earlier.place[axis]), 2)
                                        / variance);
            }
        }
        return Numbers.normaliseLogs(terms);
    }
}
