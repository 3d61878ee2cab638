package org.mtt4j.core.motion;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;

/**
 * A {@link CoordinatedTurn} in x and y, and a nearly constant velocity in z. The state is [x, y, z, vx, vy, vz], then
 * any rate.
 */
final class TurnInSpace implements MotionModel {
    /** Where the entries of the turn's state, and of the climb's, lie in the whole. */
    private static final int[] IN_PLANE = {0, 1, 3, 4, 6};

    private static final int[] UPWARD = {2, 5};

    private final CoordinatedTurn turn;
    private final MotionModel climb;

    TurnInSpace(CoordinatedTurn turn, double climbDensity) {
        this.turn = turn;
        climb = ConstantVelocity.of(climbDensity);
    }

    @Override
    public int axes() {
        return 3;
    }

    @Override
    public int dimension() {
        return turn.dimension() + climb.dimension();
    }

    @Override
    public boolean isLinear() {
        return turn.isLinear();
    }

    @Override
    public double initialSigma(int index) {
        return index == UPWARD[0] || index == UPWARD[1]
                ? climb.initialSigma(Arrays.binarySearch(UPWARD, index))
                : turn.initialSigma(Arrays.binarySearch(IN_PLANE, index));
    }

    private double[] part(double[] state, int[] entries, int count) {
        Checks.dimension("state", state.length, dimension());
        return Arrays.stream(entries, 0, count).mapToDouble(at -> state[at]).toArray();
    }

    @Override
    public double[] propagate(double[] state, double dt) {
        double[] flat = turn.propagate(part(state, IN_PLANE, turn.dimension()), dt);
        double[] next = state.clone();
        for (int i = 0; i < flat.length; i++) {
            next[IN_PLANE[i]] = flat[i];
        }
        next[UPWARD[0]] += dt * state[UPWARD[1]];
        return next;
    }

    @Override
    public DMatrixRMaj jacobian(double[] state, double dt) {
        return joined(
                turn.jacobian(part(state, IN_PLANE, turn.dimension()), dt), climb.jacobian(part(state, UPWARD, 2), dt));
    }

    @Override
    public DMatrixRMaj noise(double dt) {
        return joined(turn.noise(dt), climb.noise(dt));
    }

    private DMatrixRMaj joined(DMatrixRMaj flat, DMatrixRMaj upward) {
        DMatrixRMaj whole = new DMatrixRMaj(dimension(), dimension());
        CommonOps_DDRM.insert(flat, whole, IN_PLANE, flat.numRows, IN_PLANE, flat.numCols);
        CommonOps_DDRM.insert(upward, whole, UPWARD, 2, UPWARD, 2);
        return whole;
    }
}
