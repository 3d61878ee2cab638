package org.mtt4j.examples;

import java.util.Random;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.filters.ExtendedKalmanFilter;

/** A live loop with a sensor of its own, which is stopped, saved and resumed. */
public final class LiveLoop {
    private LiveLoop() {}

    public static void main(String[] args) {
        Sensor radar = Sensor.of(Polar.from(0, 0).range(5).bearing(Math.toRadians(0.5)))
                .withDetectionProbability(0.95)
                .withClutterDensity(1e-4);
        JpdaTracker<Gaussian> recipe = JpdaTracker.using(new ExtendedKalmanFilter(ConstantVelocity.inPlane(0.5)));
        Tracker tracker = recipe.build();
        Random random = new Random(1);
        for (int time = 0; time < 20; time++) {
            Detection plot = Detection.of(1000 + 8 * time + 5 * random.nextGaussian(), 0.3);
            for (Track track : tracker.update(Scan.of(time, radar, plot))) {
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
