package org.mtt4j.examples;

import java.util.List;
import java.util.Random;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.metrics.Gospa;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.core.simulation.Simulation;
import org.mtt4j.filters.KalmanFilter;

/** Wires a JPDA tracker by hand and follows simulated targets through clutter. */
public final class TrackInClutter {
    private TrackInClutter() {}

    public static void main(String[] args) {
        Simulation scene = Scenario.inSquare(1500)
                .targets(4)
                .births(0.05)
                .clutter(20)
                .scans(40, 1)
                .simulate(new Random(1));
        Tracker tracker = JpdaTracker.using(new KalmanFilter(ConstantVelocity.inPlane(0.5)))
                .gate(0.999)
                .confirmAt(0.95)
                .build();
        for (Scan scan : scene.scans()) {
            List<double[]> positions = tracker.update(scan).stream()
                    .map(track -> track.state().head(2).mean())
                    .toList();
            Gospa error = Gospa.between(scene.positionsAt(scan.time()), positions, 50, 2);
            System.out.printf(
                    "t = %2.0f s: %2d detections, %d tracks, GOSPA %.0f m%n",
                    scan.time(), scan.detections().size(), positions.size(), error.distance());
        }
    }
}
