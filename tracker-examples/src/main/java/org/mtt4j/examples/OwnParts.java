package org.mtt4j.examples;

import java.util.Locale;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.assoc.GlobalNearestNeighbour;
import org.mtt4j.assoc.Jpda;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.core.Associations;
import org.mtt4j.core.Associator;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.LikelihoodTable;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.filters.UnscentedFilter;

/** A motion model, a filter and an associator of one's own, each in one small class, inside the library's tracker. */
public final class OwnParts {
    private OwnParts() {}

    /** A falling body. The Jacobian is numerical unless it is given. */
    record Falling(double gravity) implements MotionModel {
        @Override
        public int axes() {
            return 2;
        }

        @Override
        public double[] propagate(double[] x, double dt) {
            return new double[] {x[0] + dt * x[2], x[1] + dt * (x[3] - gravity * dt / 2), x[2], x[3] - gravity * dt};
        }

        @Override
        public DMatrixRMaj noise(double dt) {
            return ConstantVelocity.inPlane(0.5).noise(dt);
        }
    }

    /** A fading-memory filter: it inflates the covariance, and leaves the rest to another. */
    record Fading(Filter<Gaussian> base, double factor) implements Filter<Gaussian> {
        @Override
        public MotionModel motion() {
            return base.motion();
        }

        @Override
        public Gaussian start(Gaussian prior) {
            return prior;
        }

        @Override
        public Gaussian estimate(Gaussian state) {
            return state;
        }

        @Override
        public Gaussian predict(Gaussian state, double dt) {
            DMatrixRMaj covariance = state.covariance();
            CommonOps_DDRM.scale(Math.pow(factor, dt), covariance);
            return base.predict(Gaussian.of(state.mean(), covariance), dt);
        }

        @Override
        public Expectation<Gaussian> expect(Gaussian state, MeasurementModel model) {
            return base.expect(state, model);
        }
    }

    /** Exact JPDA for small clusters, and the best assignment for large ones. */
    record BySize(int largest) implements Associator {
        @Override
        public Associations associate(LikelihoodTable table) {
            return (table.rows() <= largest ? new Jpda() : new GlobalNearestNeighbour()).associate(table);
        }
    }

    public static void main(String[] args) {
        Tracker tracker = JpdaTracker.using(new Fading(new UnscentedFilter(new Falling(9.81)), 1.05))
                .associator(new BySize(4))
                .build();
        Sensor camera = Sensor.of(Position.inPlane(0.5)).withClutterDensity(1e-5);
        for (int step = 0; step <= 20; step++) {
            double time = 0.1 * step;
            tracker.update(Scan.of(time, camera, Detection.of(10 * time, 15 * time - 9.81 * time * time / 2)));
        }
        System.out.printf(
                Locale.ROOT,
                "the ball rises at %.1f m/s%n",
                tracker.tracks().get(0).state().mean(3));
    }
}
