package org.mtt4j.core.motion;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.LinearSystems;
import org.mtt4j.core.internal.Matrices;

/**
 * Independent axes whose highest derivative decays toward zero while white noise drives it. Exact for any time step: a
 * series gives a short step, which is doubled, so that neither small nor large steps cancel digits.
 */
abstract class Damped implements MotionModel {
    private final int axes;
    private final int order;
    private final double time;
    private final double sigma;

    Damped(int axes, int order, double time, double sigma) {
        this.axes = Checks.between("number of axes", axes, 1, 3);
        this.order = order;
        this.time = Checks.positive("correlation time", time);
        this.sigma = Checks.nonNegative("standard deviation", sigma);
    }

    @Override
    public int axes() {
        return axes;
    }

    @Override
    public int dimension() {
        return order * axes;
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    @Override
    public double[] propagate(double[] state, double dt) {
        Checks.dimension("state", state.length, dimension());
        return Matrices.multiply(jacobian(state, dt).data, state, dimension(), dimension(), 1);
    }

    @Override
    public DMatrixRMaj jacobian(double[] state, double dt) {
        return onEveryAxis(step(dt)[0]);
    }

    @Override
    public DMatrixRMaj noise(double dt) {
        return onEveryAxis(step(dt)[1]);
    }

    @Override
    public double initialSigma(int index) {
        return index >= dimension() - axes ? sigma : sigma * Math.max(time, 10);
    }

    private double[][] step(double dt) {
        double[] drift = new double[order * order];
        double[] density = new double[order * order];
        for (int i = 0; i + 1 < order; i++) {
            drift[i * order + i + 1] = 1;
        }
        drift[order * order - 1] = -1 / time;
        density[order * order - 1] = 2 * sigma * sigma / time;
        return LinearSystems.discretise(drift, density, order, dt, 1 / time);
    }

    private DMatrixRMaj onEveryAxis(double[] block) {
        return CommonOps_DDRM.kron(DMatrixRMaj.wrap(order, order, block), CommonOps_DDRM.identity(axes), null);
    }
}
