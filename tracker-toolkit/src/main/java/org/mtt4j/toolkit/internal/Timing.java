package org.mtt4j.toolkit.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Checks;

/** What the toolkit asks of scans and their sensors. */
public final class Timing {
    private Timing() {}

    public static Map<String, List<Scan>> bySensor(List<Scan> scans) {
        return scans.stream()
                .collect(Collectors.groupingBy(scan -> scan.sensor().name(), TreeMap::new, Collectors.toList()));
    }

    /** Whether the sensor's detections fix a position on their own. */
    public static boolean locates(Sensor sensor) {
        MeasurementModel model = sensor.model();
        double[] state = new double[2 * model.axes()];
        Arrays.setAll(state, i -> 1234.5 * (i + 1));
        return model.dimension() >= model.axes()
                && model.locate(model.measure(state), model.noise()).isPresent();
    }

    public static void requireOrder(List<Scan> scans) {
        for (int k = 1; k < scans.size(); k++) {
            Checks.forward("scan", scans.get(k).time(), scans.get(k - 1).time());
        }
    }
}
