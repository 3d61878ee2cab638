package org.mtt4j.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.auto.AutoTracker;
import org.mtt4j.auto.MotionFamily;
import org.mtt4j.auto.Parameter;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;

/** Cars on a roundabout, tracked with a motion model of your own. Its noise, and all the rest, is fitted. */
public final class OwnMotion {
    private OwnMotion() {}

    /**
     * The kinematic bicycle. As in every motion model the state starts with position and velocity, [x, y, vx, vy]; then
     * comes the steering angle.
     *
     * @param wheelbase in metres
     */
    record Bicycle(double wheelbase) implements MotionModel {
        @Override
        public int axes() {
            return 2;
        }

        @Override
        public int dimension() {
            return 5;
        }

        @Override
        public double[] propagate(double[] state, double dt) {
            double speed = Math.hypot(state[2], state[3]);
            double turned = speed * Math.tan(state[4]) / wheelbase * dt;
            double heading = Math.atan2(state[2], state[3]);
            double chord = speed * dt * (turned == 0 ? 1 : Math.sin(turned / 2) / (turned / 2));
            return new double[] {
                state[0] + chord * Math.sin(heading + turned / 2),
                state[1] + chord * Math.cos(heading + turned / 2),
                speed * Math.sin(heading + turned),
                speed * Math.cos(heading + turned),
                state[4]
            };
        }

        /** Only the proportions count: of the acceleration to the steering. */
        @Override
        public DMatrixRMaj noise(double dt) {
            DMatrixRMaj noise = new DMatrixRMaj(5, 5);
            CommonOps_DDRM.insert(ConstantVelocity.inPlane(1).noise(dt), noise, 0, 0);
            noise.set(4, 4, 1e-3 * dt);
            return noise;
        }

        /** A new car's wheels are straight, give or take six degrees. */
        @Override
        public double initialSigma(int index) {
            return index == 4 ? 0.1 : 10;
        }
    }

    /** Three cars in lanes of 20, 35 and 50 m radius, seen twice a second to 0.3 m. */
    private static List<Scan> roundabout() {
        Random random = new Random(1);
        Sensor camera = Sensor.of(Position.inPlane(1));
        List<Scan> scans = new ArrayList<>();
        for (int step = 0; step < 80; step++) {
            List<Detection> seen = new ArrayList<>();
            for (double radius : new double[] {20, 35, 50}) {
                double angle = radius + 4 * step / radius;
                seen.add(Detection.of(
                        radius * Math.sin(angle) + 0.3 * random.nextGaussian(),
                        radius * Math.cos(angle) + 0.3 * random.nextGaussian()));
            }
            scans.add(new Scan(step / 2.0, camera, seen));
        }
        return scans;
    }

    public static void main(String[] args) {
        List<Scan> scans = roundabout();
        AutoTracker.Result result = AutoTracker.builder()
                .motion(MotionFamily.scaled(new Bicycle(2.7)))
                .run(scans);
        System.out.printf(
                Locale.ROOT,
                "noise: %.2f m%n",
                result.model().get("", Parameter.NOISE).orElseThrow().number());
        for (Trajectory car : result.trajectories()) {
            double steering = car.last().state().mean(4);
            System.out.printf(
                    Locale.ROOT,
                    "car %d steers %.1f degrees, a radius of %.0f m%n",
                    car.id(),
                    Math.toDegrees(steering),
                    2.7 / Math.tan(steering));
        }
    }
}
