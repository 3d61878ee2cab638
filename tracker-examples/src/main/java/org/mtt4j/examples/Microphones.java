package org.mtt4j.examples;

import java.util.List;
import java.util.Random;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.doa.DirectionFinder;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.filters.KalmanFilter;

/** Blocks from a ring of microphones to labelled bearings. */
public final class Microphones {
    private Microphones() {}

    public static void main(String[] args) {
        SensorArray ring = SensorArray.circle(6, 0.05);
        Random random = new Random(1);
        ArraySimulator room = ArraySimulator.wideband(ring, 16_000, 0, 343)
                .withNoise(0.3)
                .with(Source.moving(time -> Direction.ofBearing(0.1 * time)), Source.still(Direction.ofBearing(-2)));

        DoaEstimator finder = DirectionFinder.on(ring).buildFor(room.block(0, 8000, random));
        Sensor ears = Sensor.of(Position.ofAngles(Math.toRadians(2))).withClutterDensity(0.02);
        Tracker tracker = JpdaTracker.using(new KalmanFilter(ConstantVelocity.onLine(1e-3)))
                .build();
        for (int second = 0; second < 8; second++) {
            Snapshots block = room.block(second, 8000, random);
            List<Detection> bearings = finder.estimate(block).stream()
                    .map(direction -> Detection.of(direction.bearing()))
                    .toList();
            for (Track track : tracker.update(new Scan(block.time(), ears, bearings))) {
                System.out.printf(
                        "%d s: source %d at %.0f degrees%n",
                        second, track.id(), Math.toDegrees(track.state().mean(0)));
            }
        }
    }
}
