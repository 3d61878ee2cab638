package org.mtt4j.core.internal.initiation;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;

/**
 * A model whose detections fix no position, for one detection whose target is known to be near some place. It then
 * locates that detection, so that a track can start at it.
 */
public final class Placed extends ForwardingModel {
    /**
     * Chosen: the least spread, in errors of the measurement. It leaves the later detections free, and is too small for
     * a filter to diverge.
     */
    private static final double LEAST_SPREAD = 10;

    private final double[] place;
    private final double spread;

    /** The spread is the standard deviation of the place in each direction, or 0 for the least that is safe. */
    public Placed(MeasurementModel model, double[] place, double spread) {
        super(model);
        this.place = place;
        this.spread = spread;
    }

    @Override
    public Optional<Gaussian> locate(double[] measurement, DMatrixRMaj noise) {
        int axes = axes();
        int m = dimension();
        double[] state = Arrays.copyOf(place, 2 * axes);
        double[] slopes = CommonOps_DDRM.extract(model.jacobian(state), 0, m, 0, axes).data;
        double[] innovation = Matrices.multiplyTransposed(slopes, slopes, m, axes, m);
        double variance = spread * spread;
        for (int row = 0; row < m; row++) {
            double squaredSlope = innovation[row * m + row];
            variance = squaredSlope > 0
                    ? Math.max(variance, LEAST_SPREAD * LEAST_SPREAD * noise.get(row, row) / squaredSlope)
                    : variance;
        }
        innovation = Numbers.scaled(innovation, variance);
        Matrices.addScaled(innovation, 1, noise.data);
        double[] gain = Matrices.divide(
                Numbers.scaled(Matrices.transpose(slopes, m, axes), variance), Matrices.cholesky(innovation, m), m);
        double[] residuals = model.measure(state);
        Arrays.setAll(residuals, row -> model.residual(row, measurement[row], residuals[row]));
        double[] mean = Matrices.multiply(gain, residuals, axes, m, 1);
        Matrices.addScaled(mean, 1, place);
        // Joseph's form, which rounding leaves positive.
        double[] kept = CommonOps_DDRM.identity(axes).data;
        Matrices.addScaled(kept, -1, Matrices.multiply(gain, slopes, axes, m, axes));
        double[] covariance = Matrices.sandwich(gain, noise.data, axes, m);
        Matrices.addScaled(covariance, variance, Matrices.multiplyTransposed(kept, kept, axes, axes, axes));
        return Optional.of(Gaussian.adopt(mean, covariance));
    }
}
