package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.sensors.Pieces;
import org.mtt4j.assoc.internal.sensors.RepeatDetector;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.models.RestoredScans;
import org.mtt4j.core.measurement.ImageBox;

/**
 * Turns scans into layers, one after another. A measurement that is received again becomes a repeat of its first node.
 */
public final class ScanNodesBuilder {

    /** A stale position may be repeated for ever. A live tracker keeps at least this many of its repeats. */
    private static final int MOST_REPEATS = 256;

    /** By sensor. */
    public final Map<Integer, RepeatDetector<Node>> repeats = new TreeMap<>();

    private final Map<Integer, Pieces> pieces = new TreeMap<>();

    /** By sensor, whether its detections fix a position. */
    private final Map<Integer, Boolean> locating = new HashMap<>();

    public int count;

    /** The number of layers so far, which is the index of the next. */
    public int count() {
        return count;
    }

    /** The median step between these ascending times; 1 if there is only one time. */
    public static double interval(DoubleStream ascending) {
        double[] intervals = Numbers.rises(ascending.toArray());
        return intervals.length == 0 ? 1 : Numbers.median(intervals);
    }

    /**
     * The layers of the next scan. Reports that share a coarse time stamp may still be one target's, so each gets its
     * own.
     *
     * @param slot the sensor's number
     * @param repeating whether the sensor repeats a position while no new one arrives
     */
    public List<ScanNodes> of(Scan scan, int slot, boolean reports, boolean repeating) {
        List<ScanNodes> layers = new ArrayList<>(1);
        boolean empty = scan.detections().isEmpty();
        boolean locates = locating.computeIfAbsent(
                slot, unused -> RestoredScans.locates(scan.sensor().model()));
        if (!reports || empty) {
            layers.add(new ScanNodes(count++, scan.time(), slot, scan.sensor(), reports, empty, locates));
        }
        Function<Detection, @Nullable Node> original = detection -> {
            if (reports) {
                layers.add(new ScanNodes(count++, scan.time(), slot, scan.sensor(), true, false, locates));
            }
            return add(layers.get(layers.size() - 1), detection);
        };
        if (reports || repeating) {
            repeatsOf(slot).take(scan, reports, original, (first, again) -> {
                first.repeats = new ArrayList<>(first.repeats);
                first.repeats.add(new Hit(scan.time(), scan.sensor(), again));
                first.lastLayer = reports ? first.layer : layers.get(0);
            });
        } else {
            scan.detections().forEach(detection -> add(layers.get(0), detection));
        }
        layers.forEach(this::measureBoxes);
        return layers;
    }

    /** Gives each box of the next layer its overlap, and marks the pieces. */
    public void measureBoxes(ScanNodes layer) {
        if (layer.holdsBoxes() && !layer.reports) {
            List<double[]> boxes = layer.nodes.stream()
                    .map(node -> ImageBox.bounds(node.place))
                    .toList();
            Cover.measure(layer.nodes, boxes);
            boolean[] found =
                    pieces.computeIfAbsent(layer.slot, unused -> new Pieces()).among(boxes);
            for (int i = 0; i < found.length; i++) {
                layer.nodes.get(i).piece |= found[i];
            }
        }
    }

    /**
     * The nodes from before a window's oldest layer that a sensor's last scan has repeated. Those with many repeats
     * forget the early ones.
     */
    public List<Node> stale(int slot, ScanNodes oldest) {
        List<Node> stale = new ArrayList<>();
        for (Node node : repeats.containsKey(slot) ? repeatsOf(slot).kept() : List.<Node>of()) {
            if (node.layer.index < oldest.index && !node.repeats.isEmpty()) {
                stale.add(node);
                if (node.repeats.size() > 2 * MOST_REPEATS
                        && node.repeats.get(MOST_REPEATS).time() < oldest.time) {
                    node.repeats = List.copyOf(node.repeats.subList(MOST_REPEATS, node.repeats.size()));
                }
            }
        }
        return stale;
    }

    public RepeatDetector<Node> repeatsOf(int slot) {
        return repeats.computeIfAbsent(slot, unused -> new RepeatDetector<>());
    }

    private static @Nullable Node add(ScanNodes layer, Detection detection) {
        MeasurementModel model = layer.given.model();
        double[] place = layer.locates ? Geometry.place(model, detection).orElse(null) : new double[model.axes()];
        if (place == null) {
            return null;
        }
        Node node = new Node(detection, layer, Checks.finite("a located position", place));
        layer.nodes.add(node);
        return node;
    }
}
