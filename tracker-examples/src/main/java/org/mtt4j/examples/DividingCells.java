package org.mtt4j.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.mtt4j.auto.AutoTracker;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.measurement.Position;

/** A colony whose cells divide, with their areas as a feature. It prints each division. */
public final class DividingCells {
    private static final int CYCLE = 12;

    private DividingCells() {}

    public static void main(String[] args) {
        Attribute<Double> area = Attribute.feature("area");
        Sensor microscope = Sensor.of(Position.inPlane(0.2));
        Random random = new Random(1);
        List<Scan> frames = new ArrayList<>();
        for (int frame = 0; frame < 2 * CYCLE; frame++) {
            List<Detection> found = new ArrayList<>();
            for (int founder = 0; founder < 8; founder++) {
                int row = founder / 3;
                // Each founder divides once, at a time and in a direction of its own.
                for (int side : frame < CYCLE + founder ? List.of(0) : List.of(-1, 1)) {
                    double x = 30 * (founder % 3) + 3 * side * Math.cos(founder) + 0.2 * random.nextGaussian();
                    double y = 30 * row + 3 * side * Math.sin(founder) + 0.2 * random.nextGaussian();
                    double size = (side == 0 ? 40 : 20) + random.nextGaussian();
                    found.add(Detection.of(x, y).with(area, size));
                }
            }
            frames.add(new Scan(frame, microscope, found));
        }

        List<Trajectory> cells =
                AutoTracker.builder().lineage(true).attribute(area).run(frames).trajectories();
        for (Trajectory cell : cells) {
            if (!cell.daughters().isEmpty()) {
                System.out.printf(
                        "cell %d divides into %s after frame %.0f%n",
                        cell.id(), cell.daughters(), cell.last().time());
            }
        }
    }
}
