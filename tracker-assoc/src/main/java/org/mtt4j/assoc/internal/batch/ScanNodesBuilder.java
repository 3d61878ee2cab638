package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.core.measurement.Position;

/**
 * Turns scans into layers, one after another. A measurement that is received again becomes a repeat of the first: a
 * report with the time and the values of an earlier one, and for a feed that repeats itself while no new position
 * arrives, a detection at exactly the place of one in the sensor's last scan.
 */
public final class ScanNodesBuilder {
    /** By sensor, the detections of its last scan or time stamp, by their first two values. */
    final Map<Integer, Map<List<Double>, Node>> latest = new TreeMap<>();

    int count;

    /** The number of layers so far, which is the index of the next. */
    public int count() {
        return count;
    }

    /** A detection's first two values. */
    public static List<Double> key(Detection detection) {
        return List.of(detection.value(0), detection.value(Math.min(1, detection.dimension() - 1)));
    }

    /** The position that a detection points to, if it fixes one. */
    public static Optional<double[]> place(MeasurementModel model, Detection detection) {
        return model instanceof Position || model instanceof ImageBox
                ? Optional.of(detection.values())
                : model.locate(detection.values(), model.noise()).map(Gaussian::mean);
    }

    /** The positive steps between these ascending times. */
    public static double[] intervals(DoubleStream ascending) {
        double[] times = ascending.toArray();
        return IntStream.range(1, times.length)
                .mapToDouble(k -> times[k] - times[k - 1])
                .filter(interval -> interval > 0)
                .toArray();
    }

    /** The median step between these ascending times; 1 if there is only one time. */
    public static double interval(DoubleStream ascending) {
        double[] intervals = intervals(ascending);
        return intervals.length == 0 ? 1 : Numbers.median(intervals);
    }

    /** Reports that share a coarse time stamp may still be one target's, so each gets a layer of its own. */
    public List<ScanNodes> of(Scan scan, int slot, boolean reports, boolean repeating) {
        List<ScanNodes> layers = new ArrayList<>(1);
        Map<List<Double>, Node> before = latest.getOrDefault(slot, Map.of());
        Map<List<Double>, Node> now = new LinkedHashMap<>();
        if (!reports || scan.detections().isEmpty()) {
            layers.add(new ScanNodes(
                    count++,
                    scan.time(),
                    slot,
                    scan.sensor(),
                    reports,
                    scan.detections().isEmpty()));
        }
        if (reports && !before.isEmpty() && before.values().iterator().next().time() == scan.time()) {
            now = before;
        }
        for (Detection detection : scan.detections()) {
            Node first = reports ? now.get(key(detection)) : before.isEmpty() ? null : before.remove(key(detection));
            if (first != null && (!reports || Arrays.equals(first.detection.values(), detection.values()))) {
                first.repeats = new ArrayList<>(first.repeats);
                first.repeats.add(new Hit(scan.time(), scan.sensor(), detection));
                first.lastLayer = reports ? first.layer : layers.get(0);
            } else {
                if (reports) {
                    layers.add(new ScanNodes(count++, scan.time(), slot, scan.sensor(), true, false));
                }
                first = add(layers.get(layers.size() - 1), detection);
            }
            if (first != null && (reports || repeating)) {
                now.putIfAbsent(key(detection), first);
            }
        }

        latest.put(slot, now);
        layers.forEach(Cover::measure);
        return layers;
    }

    private static @Nullable Node add(ScanNodes layer, Detection detection) {
        double[] place = place(layer.given.model(), detection).orElse(null);
        if (place == null) {
            return null;
        }
        Node node = new Node(detection, layer, Checks.finite("a located position", place));
        layer.nodes.add(node);
        return node;
    }
}
