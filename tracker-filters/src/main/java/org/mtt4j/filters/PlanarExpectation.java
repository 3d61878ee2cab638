package org.mtt4j.filters;

import java.util.List;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.tracking.Blending;
import org.mtt4j.core.measurement.Position;

/**
 * {@link LinearisedExpectation} written out for the commonest case: a state of four entries whose first two
 * are measured.
 */
final class PlanarExpectation implements Blending<Gaussian> {
    private static final double LOG_TURN = Math.log(Angles.TURN);
    private final Gaussian prior;
    private final double rxx;
    private final double rxy;
    private final double ryy;
    private final double sxx;
    private final double sxy;
    private final double syy;
    private final double inverseDeterminant;

    PlanarExpectation(Gaussian prior, Position model) {
        this.prior = prior;
        rxx = Innovation.floored(model.noise(0, 0), prior.covariance(0, 0));
        rxy = model.noise(0, 1);
        ryy = Innovation.floored(model.noise(1, 1), prior.covariance(1, 1));
        sxx = prior.covariance(0, 0) + rxx;
        sxy = prior.covariance(0, 1) + rxy;
        syy = prior.covariance(1, 1) + ryy;
        inverseDeterminant = 1 / (sxx * syy - sxy * sxy);
        if (!(inverseDeterminant > 0 && inverseDeterminant < Double.POSITIVE_INFINITY)) {
            throw Innovation.notPositive(measurement());
        }
    }

    @Override
    public Gaussian measurement() {
        return Gaussian.adopt(new double[] {prior.mean(0), prior.mean(1)}, new double[] {sxx, sxy, sxy, syy});
    }

    @Override
    public double reach(int index, double gate) {
        return Math.sqrt(gate * (index == 0 ? sxx : syy));
    }

    @Override
    public double distanceSquared(Detection detection) {
        Checks.dimension("detection", detection.dimension(), 2);
        double dx = detection.value(0) - prior.mean(0);
        double dy = detection.value(1) - prior.mean(1);
        return (syy * dx * dx - 2 * sxy * dx * dy + sxx * dy * dy) * inverseDeterminant;
    }

    @Override
    public double logLikelihood(Detection detection) {
        return 0.5 * (Math.log(inverseDeterminant) - distanceSquared(detection)) - LOG_TURN;
    }

    @Override
    public Gaussian update(Detection detection) {
        Checks.dimension("detection", detection.dimension(), 2);
        return posterior(detection.value(0) - prior.mean(0), detection.value(1) - prior.mean(1), 0, 0, 0);
    }

    @Override
    public double centre(int index) {
        return prior.mean(index);
    }

    @Override
    public Gaussian blend(double missWeight, List<Detection> detections, double[] weights) {
        double total = missWeight;
        double dx = 0;
        double dy = 0;
        double xx = missWeight * sxx;
        double xy = missWeight * sxy;
        double yy = missWeight * syy;
        for (int k = 0; k < detections.size(); k++) {
            double x = detections.get(k).value(0) - prior.mean(0);
            double y = detections.get(k).value(1) - prior.mean(1);
            total += weights[k];
            dx += weights[k] * x;
            dy += weights[k] * y;
            xx += weights[k] * x * x;
            xy += weights[k] * x * y;
            yy += weights[k] * y * y;
        }
        dx /= total;
        dy /= total;
        return posterior(dx, dy, xx / total - dx * dx, xy / total - dx * dy, yy / total - dy * dy);
    }

    /** The update by this residual, with K W Kᵀ added for the spread W of a blend: β₀ S plus the residuals' scatter. */
    private Gaussian posterior(double dx, double dy, double wxx, double wxy, double wyy) {
        double p00 = prior.covariance(0, 0);
        double p10 = prior.covariance(1, 0);
        double p11 = prior.covariance(1, 1);
        double p20 = prior.covariance(2, 0);
        double p21 = prior.covariance(2, 1);
        double p30 = prior.covariance(3, 0);
        double p31 = prior.covariance(3, 1);
        // K = P Hᵀ S⁻¹
        double ixx = syy * inverseDeterminant;
        double ixy = -sxy * inverseDeterminant;
        double iyy = sxx * inverseDeterminant;
        double k0x = p00 * ixx + p10 * ixy;
        double k0y = p00 * ixy + p10 * iyy;
        double k1x = p10 * ixx + p11 * ixy;
        double k1y = p10 * ixy + p11 * iyy;
        double k2x = p20 * ixx + p21 * ixy;
        double k2y = p20 * ixy + p21 * iyy;
        double k3x = p30 * ixx + p31 * ixy;
        double k3y = p30 * ixy + p31 * iyy;
        // Joseph's form: A = P − K H P, then P' = A + C Kᵀ with C = K (R + W) − A Hᵀ
        double a00 = p00 - k0x * p00 - k0y * p10;
        double a01 = p10 - k0x * p10 - k0y * p11;
        double a10 = p10 - k1x * p00 - k1y * p10;
        double a11 = p11 - k1x * p10 - k1y * p11;
        double a20 = p20 - k2x * p00 - k2y * p10;
        double a21 = p21 - k2x * p10 - k2y * p11;
        double a30 = p30 - k3x * p00 - k3y * p10;
        double a31 = p31 - k3x * p10 - k3y * p11;
        double nxx = rxx + wxx;
        double nxy = rxy + wxy;
        double nyy = ryy + wyy;
        double c0x = k0x * nxx + k0y * nxy - a00;
        double c0y = k0x * nxy + k0y * nyy - a01;
        double c1x = k1x * nxx + k1y * nxy - a10;
        double c1y = k1x * nxy + k1y * nyy - a11;
        double c2x = k2x * nxx + k2y * nxy - a20;
        double c2y = k2x * nxy + k2y * nyy - a21;
        double c3x = k3x * nxx + k3y * nxy - a30;
        double c3y = k3x * nxy + k3y * nyy - a31;
        double q10 = a10 + c1x * k0x + c1y * k0y;
        double q20 = a20 + c2x * k0x + c2y * k0y;
        double q21 = a21 + c2x * k1x + c2y * k1y;
        double q30 = a30 + c3x * k0x + c3y * k0y;
        double q31 = a31 + c3x * k1x + c3y * k1y;
        double q32 = prior.covariance(3, 2) - k3x * p20 - k3y * p21 + c3x * k2x + c3y * k2y;
        double q00 = a00 + c0x * k0x + c0y * k0y;
        double q11 = a11 + c1x * k1x + c1y * k1y;
        double q22 = prior.covariance(2, 2) - k2x * p20 - k2y * p21 + c2x * k2x + c2y * k2y;
        double q33 = prior.covariance(3, 3) - k3x * p30 - k3y * p31 + c3x * k3x + c3y * k3y;
        return Gaussian.adopt(
                new double[] {
                    prior.mean(0) + k0x * dx + k0y * dy,
                    prior.mean(1) + k1x * dx + k1y * dy,
                    prior.mean(2) + k2x * dx + k2y * dy,
                    prior.mean(3) + k3x * dx + k3y * dy
                },
                new double[] {q00, q10, q20, q30, q10, q11, q21, q31, q20, q21, q22, q32, q30, q31, q32, q33});
    }
}
