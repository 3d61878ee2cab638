package org.mtt4j.core.motion;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;

/**
 * A target at rest, whose position may drift by a random walk. The state keeps a velocity, always zero, so that it
 * mixes with moving modes.
 */
public final class Still implements MotionModel {
    private final double[] drifts;

    private Still(double[] drifts) {
        this.drifts = drifts.clone();
        Checks.between("number of axes", drifts.length, 1, 4);
        for (double drift : this.drifts) {
            Checks.nonNegative("drift", drift);
        }
    }

    /** One axis for each drift, in m²/s. */
    public static Still of(double... drifts) {
        return new Still(drifts);
    }

    /** On two axes, with a position that drifts by this many m²/s. */
    public static Still inPlane(double drift) {
        return of(drift, drift);
    }

    @Override
    public int axes() {
        return drifts.length;
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    @Override
    public double[] propagate(double[] state, double dt) {
        Checks.dimension("state", state.length, dimension());
        return Arrays.copyOf(Arrays.copyOf(state, axes()), dimension());
    }

    @Override
    public DMatrixRMaj jacobian(double[] state, double dt) {
        DMatrixRMaj transition = new DMatrixRMaj(dimension(), dimension());
        for (int i = 0; i < axes(); i++) {
            transition.set(i, i, 1);
        }
        return transition;
    }

    @Override
    public DMatrixRMaj noise(double dt) {
        DMatrixRMaj noise = new DMatrixRMaj(dimension(), dimension());
        for (int i = 0; i < axes(); i++) {
            noise.set(i, i, drifts[i] * dt);
        }
        return noise;
    }
}
