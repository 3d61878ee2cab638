package org.mtt4j.examples;

import java.util.Optional;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.filters.ExtendedKalmanFilter;

/** A live loop with a sensor of its own, which is stopped, saved and resumed. */
public final class LiveLoop {
    private LiveLoop() {}

    /** A sonar at the origin that gives the echo's delay in milliseconds, and its bearing. */
    record Sonar() implements MeasurementModel {
        private static final double METRES_PER_MILLISECOND = 0.75;

        @Override
        public int axes() {
            return 2;
        }

        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public boolean isAngle(int index) {
            return index == 1;
        }

        @Override
        public double[] measure(double[] state) {
            return new double[] {Math.hypot(state[0], state[1]) / METRES_PER_MILLISECOND, Math.atan2(state[0], state[1])
            };
        }

        @Override
        public DMatrixRMaj noise() {
            return CommonOps_DDRM.diag(5 * 5, 0.01 * 0.01);
        }

        /** With this the sensor can start tracks. */
        @Override
        public Optional<Gaussian> locate(double[] echo, DMatrixRMaj noise) {
            double range = METRES_PER_MILLISECOND * echo[0];
            return Optional.of(placeNear(new double[] {range * Math.sin(echo[1]), range * Math.cos(echo[1])}, noise));
        }
    }

    public static void main(String[] args) {
        Sensor sonar = Sensor.of(new Sonar()).withDetectionProbability(0.95).withClutterDensity(1e-4);
        JpdaTracker<Gaussian> recipe = JpdaTracker.using(new ExtendedKalmanFilter(ConstantVelocity.inPlane(0.5)));
        Tracker tracker = recipe.build();
        Random random = new Random(1);
        for (int time = 0; time < 20; time++) {
            Detection echo = Detection.of(1000 + 8 * time + 5 * random.nextGaussian(), 0.3);
            for (Track track : tracker.update(Scan.of(time, sonar, echo))) {
                System.out.printf(
                        "t = %d s: track %d at %.0f m east%n",
                        time, track.id(), track.state().mean(0));
            }
            if (time == 9) {
                byte[] saved = tracker.save();
                tracker = recipe.build();
                tracker.restore(saved);
            }
        }
    }
}
