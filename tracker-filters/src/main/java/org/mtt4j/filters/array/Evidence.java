package org.mtt4j.filters.array;

import org.apache.commons.math3.complex.Complex;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.HermitianEigen;

/**
 * A block as the likelihood needs it.
 *
 * @param samples Y, with no more columns than sensors, such that Y Yᴴ is the sample covariance times the snapshots
 * @param snapshots how many it counts for
 */
record Evidence(ComplexMatrix samples, double snapshots) {
    /** Beyond this the errors of the model outweigh those of the samples, so a longer block counts for no more. */
    private static final int MOST_SNAPSHOTS = 8;

    static Evidence of(Snapshots block) {
        ComplexMatrix samples = Samples.matrix(block);
        int counted = Math.min(MOST_SNAPSHOTS, block.length());
        if (samples.columns > samples.rows) {
            HermitianEigen eigen = new HermitianEigen(samples.gram());
            double[] values = eigen.values();
            ComplexMatrix rows = eigen.vectors(0, samples.rows).adjoint();
            for (int a = 0; a < rows.rows; a++) {
                rows.scaleRow(a, new Complex(Math.sqrt(Math.max(0, values[a]))));
            }
            samples = rows.adjoint();
        }
        return new Evidence(samples.times(Math.sqrt(counted / (double) block.length())), counted);
    }

    Evidence inUnitsOf(double noisePower) {
        return new Evidence(samples.times(1 / Math.sqrt(noisePower)), snapshots);
    }
}
