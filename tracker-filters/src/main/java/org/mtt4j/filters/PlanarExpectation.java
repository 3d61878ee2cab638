package org.mtt4j.filters;

import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.measurement.Position;

/**
 * {@link LinearisedExpectation} written out for the commonest case: a state of four entries whose first two
 * are measured.
 */
final class PlanarExpectation implements Expectation<Gaussian> {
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
        double dx = detection.value(0) - prior.mean(0);
        double dy = detection.value(1) - prior.mean(1);
        double[] mean = new double[4];
        double[] covariance = new double[16];
        double[] gain = new double[8];
        for (int i = 0; i < 4; i++) {
            // K = P Hᵀ S⁻¹
            double px = prior.covariance(i, 0);
            double py = prior.covariance(i, 1);
            double kx = (px * syy - py * sxy) * inverseDeterminant;
            double ky = (py * sxx - px * sxy) * inverseDeterminant;
            gain[2 * i] = kx;
            gain[2 * i + 1] = ky;
            mean[i] = prior.mean(i) + kx * dx + ky * dy;
            // Joseph's form: A = P − K H P, then P' = A + (K R − A Hᵀ) Kᵀ
            double cx = kx * rxx + ky * rxy - reduced(i, 0, kx, ky);
            double cy = kx * rxy + ky * ryy - reduced(i, 1, kx, ky);
            for (int j = 0; j <= i; j++) {
                double entry = reduced(i, j, kx, ky) + cx * gain[2 * j] + cy * gain[2 * j + 1];
                covariance[4 * i + j] = entry;
                covariance[4 * j + i] = entry;
            }
        }
        return Gaussian.adopt(mean, covariance);
    }

    private double reduced(int i, int j, double kx, double ky) {
        return prior.covariance(i, j) - kx * prior.covariance(0, j) - ky * prior.covariance(1, j);
    }
}
