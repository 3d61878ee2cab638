package org.mtt4j.doa.spectral;

import java.util.Arrays;
import org.mtt4j.core.internal.Numbers;

/**
 * Counts sources from the eigenvalues of a covariance, assuming white noise (Wax and Kailath, "Detection of
 * signals by information theoretic criteria").
 */
public enum SourceCount {

    /** Akaike's criterion: finds weaker sources, and now and then one too many. */
    AIC,

    /** Minimum description length: right in the limit of many snapshots. */
    MDL;

    /** Eigenvalues this far below the largest are rounding, or the quantisation of single-precision samples. */
    private static final double FLOOR = 1e-12;

    /**
     * The criterion for 0, 1, 2... sources, in nats. With fewer snapshots than sensors the two change places, as
     * the zero eigenvalues say nothing.
     */
    public double[] criterion(Covariance covariance) {
        return criterion(covariance.eigenvalues(), covariance.snapshots());
    }

    /** The same from eigenvalues, largest first. */
    public double[] criterion(double[] eigenvalues, double snapshots) {
        int order = (int) Math.max(1, Math.min(eigenvalues.length, snapshots));
        double samples = Math.max(eigenvalues.length, snapshots);
        double sum = 0;
        double logs = 0;
        double[] criterion = new double[order];
        for (int k = order - 1; k >= 0; k--) {
            double value = eigenvalues[0] > 0 ? Math.max(FLOOR, eigenvalues[k] / eigenvalues[0]) : 1;
            sum += value;
            logs += Math.log(value);
            criterion[k] = samples * ((order - k) * Math.log(sum / (order - k)) - logs)
                    + k * (2.0 * order - k) * (this == AIC ? 1 : Math.log(samples) / 2);
        }
        return criterion;
    }

    /** The number of sources that this covariance shows. */
    public int count(Covariance covariance) {
        return count(covariance.eigenvalues(), covariance.snapshots());
    }

    /** The same from eigenvalues, largest first. */
    public int count(double[] eigenvalues, double snapshots) {
        // Near as many snapshots as sensors, the last eigenvalues collapse and would pass for the only noise.
        double[] criterion = criterion(eigenvalues, snapshots);
        int considered = snapshots < 2.0 * eigenvalues.length ? (criterion.length + 2) / 2 : criterion.length;
        return Numbers.argMax(Arrays.stream(criterion, 0, Math.min(considered, criterion.length))
                .map(value -> -value)
                .toArray());
    }
}
