package org.mtt4j.examples;

import java.util.List;
import java.util.Random;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.auto.AutoTracker;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.core.simulation.Simulation;

/** Has the self-tuned tracker find the settings of a JPDA tracker, for a sensor of which nothing is known. */
public final class TunedJpda {
    private TunedJpda() {}

    public static void main(String[] args) {
        Simulation scene =
                Scenario.inSquare(1500).targets(4).clutter(20).scans(60, 1).simulate(new Random(1));
        Sensor unknown = Sensor.of(Position.inPlane(1));
        List<Scan> scans = scene.scans().stream()
                .map(scan -> new Scan(scan.time(), unknown, scan.detections()))
                .toList();
        List<Scan> firstScans = scans.subList(0, 30);

        Tracker tracker = AutoTracker.builder()
                .tune(firstScans, filter -> JpdaTracker.using(filter).confirmAt(0.95));

        for (Scan scan : scans) {
            int targets = scene.positionsAt(scan.time()).size();
            System.out.printf(
                    "t = %2.0f s: %d tracks of %d targets%n",
                    scan.time(), tracker.update(scan).size(), targets);
        }
    }
}
