package org.mtt4j.examples;

import java.util.Random;
import org.mtt4j.auto.AutoTracker;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.Polar;

/** A Doppler radar on a ship that sails east at 8 m/s, and a boat that heads north at 5 m/s. */
public final class MovingRadar {
    private MovingRadar() {}

    public static void main(String[] args) {
        Random random = new Random(1);
        Polar radar = Polar.from(0, 0).range(10).bearing(Math.toRadians(0.3)).rangeRate(0.2);
        Tracker tracker = AutoTracker.builder().live();
        for (int time = 0; time < 60; time++) {
            double east = 2000 - 8 * time;
            double north = 1000 + 5 * time;
            double range = Math.hypot(east, north) + 10 * random.nextGaussian();
            double bearing = Math.atan2(east, north) + Math.toRadians(0.3) * random.nextGaussian();
            double rangeRate = (-8 * east + 5 * north) / Math.hypot(east, north) + 0.2 * random.nextGaussian();

            Sensor now = Sensor.of(radar.at(8 * time, 0).movingAt(8, 0));
            tracker.update(Scan.of(time, now, Detection.of(range, bearing, rangeRate)));
        }
        for (Track track : tracker.tracks()) {
            System.out.printf(
                    "boat %d heads north at %.0f m/s%n",
                    track.id(), track.state().mean(3));
        }
    }
}
