package org.mtt4j.toolkit.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;

/** The pace of some scans. */
public final class Timing {
    private Timing() {}

    public static Map<String, List<Scan>> bySensor(List<Scan> scans) {
        return scans.stream()
                .collect(Collectors.groupingBy(scan -> scan.sensor().name(), TreeMap::new, Collectors.toList()));
    }

    /** The usual seconds between two looks at a target, by the slowest sensor; 1 if there is only one time. */
    public static double step(List<Scan> scans) {
        return bySensor(scans).values().stream()
                .mapToDouble(own -> own.get(0).sensor().reportInterval().orElseGet(() -> period(own)))
                .filter(Double::isFinite)
                .max()
                .orElse(1);
    }

    /** How many scans or report intervals one sensor's scans span; at least 1. */
    public static double looks(List<Scan> own) {
        Sensor sensor = own.get(0).sensor();
        return sensor.scans()
                ? own.size()
                : Math.max(
                        1,
                        (own.get(own.size() - 1).time() - own.get(0).time())
                                / sensor.reportInterval().orElseThrow());
    }

    /** The median time between distinct scans; NaN if there is only one time. */
    public static double period(List<Scan> scans) {
        return Numbers.median(IntStream.range(1, scans.size())
                .mapToDouble(k -> scans.get(k).time() - scans.get(k - 1).time())
                .filter(step -> step > 0)
                .toArray());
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
