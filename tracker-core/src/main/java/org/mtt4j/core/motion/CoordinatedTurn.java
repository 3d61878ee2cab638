package org.mtt4j.core.motion;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;

/**
 * Motion on a circle in the plane at constant speed (Li and Jilkov, "Survey of maneuvering target tracking. Part I:
 * dynamic models"). The turn rate is in rad/s, positive as the bearing runs: from +y toward +x. At rate zero it is
 * {@link ConstantVelocity}.
 */
public final class CoordinatedTurn implements MotionModel {
    private static final double USUAL_RATE = Math.toRadians(3);
    private final double rate;
    private final double density;
    private final double rateDensity;
    private final boolean known;

    private CoordinatedTurn(double rate, double density, double rateDensity, boolean known) {
        this.rate = Checks.finite("turn rate", rate);
        this.density = Checks.nonNegative("process noise", density);
        this.rateDensity = Checks.nonNegative("noise of the turn rate", rateDensity);
        this.known = known;
    }

    /** A linear model of [x, y, vx, vy], with white acceleration of this density in m²/s³. */
    public static CoordinatedTurn atRate(double rate, double density) {
        return new CoordinatedTurn(rate, density, 0, true);
    }

    /**
     * A nonlinear model of [x, y, vx, vy, rate], whose rate is a random walk of the second density, in rad²/s³. A new
     * target's rate is 0 ± 3°/s.
     */
    public static CoordinatedTurn ofUnknownRate(double density, double rateDensity) {
        return new CoordinatedTurn(0, density, rateDensity, false);
    }

    /**
     * The same turn for a target in space, which also climbs at a nearly constant rate. The state is [x, y, z, vx, vy,
     * vz], and then the turn rate if that is unknown.
     *
     * @param climbDensity of the white acceleration in z, in m²/s³
     */
    public MotionModel inSpace(double climbDensity) {
        return new TurnInSpace(this, climbDensity);
    }

    @Override
    public int axes() {
        return 2;
    }

    @Override
    public int dimension() {
        return known ? 4 : 5;
    }

    @Override
    public boolean isLinear() {
        return known;
    }

    @Override
    public double initialSigma(int index) {
        return index == 4 ? USUAL_RATE : ConstantVelocity.inPlane(density).initialSigma(index);
    }

    /** Σ (−a²)ᵏ / (2k + order)!: sin a / a for order 1, (1 − cos a) / a² for 2, and (a − sin a) / a³ for 3. */
    private static double series(double a, int order) {
        if (Math.abs(a) > 0.5) {
            return order == 1
                    ? Math.sin(a) / a
                    : order == 2 ? (1 - Math.cos(a)) / (a * a) : (a - Math.sin(a)) / (a * a * a);
        }
        double term = order == 3 ? 1.0 / 6 : 1.0 / order;
        double sum = term;
        for (int k = order; k < order + 16; k += 2) {
            term *= -a * a / ((k + 1) * (k + 2));
            sum += term;
        }
        return sum;
    }

    @Override
    public double[] propagate(double[] state, double dt) {
        Checks.dimension("state", state.length, dimension());
        double a = (known ? rate : state[4]) * dt;
        double along = dt * series(a, 1);
        double across = dt * a * series(a, 2);
        double[] next = state.clone();
        next[0] += along * state[2] + across * state[3];
        next[1] += along * state[3] - across * state[2];
        next[2] = Math.cos(a) * state[2] + Math.sin(a) * state[3];
        next[3] = Math.cos(a) * state[3] - Math.sin(a) * state[2];
        return next;
    }

    @Override
    public DMatrixRMaj jacobian(double[] state, double dt) {
        double a = (known ? rate : state[4]) * dt;
        DMatrixRMaj jacobian = CommonOps_DDRM.identity(dimension());
        rotation(jacobian, 0, 2, dt * series(a, 1), dt * a * series(a, 2));
        rotation(jacobian, 2, 2, Math.cos(a), Math.sin(a));
        if (!known) {
            double along = dt * dt * a * (series(a, 3) - series(a, 2));
            double across = dt * dt * (series(a, 1) - series(a, 2));
            double[] next = propagate(state, dt);
            jacobian.set(0, 4, along * state[2] + across * state[3]);
            jacobian.set(1, 4, along * state[3] - across * state[2]);
            jacobian.set(2, 4, dt * next[3]);
            jacobian.set(3, 4, -dt * next[2]);
        }
        return jacobian;
    }

    /** Exact for a known rate; for an unknown one, that of a straight course. */
    @Override
    public DMatrixRMaj noise(double dt) {
        double a = rate * dt;
        double scale = density * dt * dt;
        DMatrixRMaj noise = new DMatrixRMaj(dimension(), dimension());
        rotation(noise, 0, 0, 2 * scale * dt * series(a, 3), 0);
        rotation(noise, 0, 2, scale * series(a, 2), -scale * a * series(a, 3));
        rotation(noise, 2, 0, scale * series(a, 2), scale * a * series(a, 3));
        rotation(noise, 2, 2, density * dt, 0);
        if (!known) {
            noise.set(4, 4, rateDensity * dt);
        }
        return noise;
    }

    private static void rotation(DMatrixRMaj matrix, int row, int column, double cos, double sin) {
        matrix.set(row, column, cos);
        matrix.set(row, column + 1, sin);
        matrix.set(row + 1, column, -sin);
        matrix.set(row + 1, column + 1, cos);
    }
}
