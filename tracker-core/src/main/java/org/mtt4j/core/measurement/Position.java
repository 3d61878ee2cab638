package org.mtt4j.core.measurement;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;

/**
 * Measures the position itself. The position may be an angle, for targets that are tracked by their
 * direction alone.
 */
public final class Position implements MeasurementModel {
    private final DMatrixRMaj noise;
    private final boolean angular;

    private Position(DMatrixRMaj noise, boolean angular) {
        int axes = Checks.atLeast("number of axes", noise.numRows, 1);
        this.noise = DMatrixRMaj.wrap(axes, axes, Checks.covariance("measurement noise", noise, axes));
        this.angular = angular;
    }

    /** One axis for each standard deviation, in metres. */
    public static Position of(double... sigmas) {
        return new Position(Matrices.variances("measurement noise", sigmas), false);
    }

    /** With correlated noise. */
    public static Position of(DMatrixRMaj covariance) {
        return new Position(covariance, false);
    }

    /** Measures x and y, each with this standard deviation in metres. */
    public static Position inPlane(double sigma) {
        return of(sigma, sigma);
    }

    /** Measures x, y and z, each with this standard deviation in metres. */
    public static Position inSpace(double sigma) {
        return of(sigma, sigma, sigma);
    }

    /**
     * A state whose position is a bearing, or a bearing and an elevation, with these standard deviations in
     * radians. Residuals wrap; the state's bearing runs on past ±π.
     */
    public static Position ofAngles(double... sigmas) {
        return new Position(Matrices.variances("measurement noise", sigmas), true);
    }

    @Override
    public int axes() {
        return noise.numRows;
    }

    @Override
    public int dimension() {
        return noise.numRows;
    }

    @Override
    public double[] measure(double[] state) {
        return Arrays.copyOf(state, axes());
    }

    @Override
    public DMatrixRMaj noise() {
        return noise.copy();
    }

    /** One entry of the noise covariance, without a copy. */
    public double noise(int row, int column) {
        return noise.get(row, column);
    }

    @Override
    public DMatrixRMaj jacobian(double[] state) {
        return CommonOps_DDRM.identity(axes(), state.length);
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    @Override
    public boolean isAngle(int index) {
        return angular;
    }

    @Override
    public Optional<Gaussian> locate(double[] measurement, DMatrixRMaj covariance) {
        return Optional.of(Gaussian.adopt(
                Arrays.copyOf(measurement, measurement.length),
                Arrays.copyOf(covariance.data, covariance.getNumElements())));
    }

    @Override
    public Position withNoise(DMatrixRMaj covariance) {
        Checks.dimension("measurement noise", covariance.numRows, axes());
        return new Position(covariance, angular);
    }
}
