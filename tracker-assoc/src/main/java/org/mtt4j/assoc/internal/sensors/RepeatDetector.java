package org.mtt4j.assoc.internal.sensors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;

/**
 * Finds one sensor's detections that are an earlier measurement again. A report is one if it has the time and the
 * values of an earlier report, as when two receivers hear one message. In a feed that repeats a position while no new
 * one arrives, a detection is one if its first two values are those of one in the last scan. Not thread-safe.
 *
 * @param <T> what the caller keeps of an original
 */
public final class RepeatDetector<T> {
    private Map<List<Double>, T> latest = new LinkedHashMap<>();
    private double time = Double.NaN;

    /** The values by which a detection is recognised. */
    public static List<Double> key(Detection detection, boolean report) {
        return report
                ? Arrays.stream(detection.values()).boxed().toList()
                : List.of(detection.value(0), detection.value(Math.min(1, detection.dimension() - 1)));
    }

    /**
     * Takes the next scan, and returns its new detections.
     *
     * @param original is called with each new detection, and gives what to keep of it, if anything
     * @param repeated is called with what was kept and each repeat of it
     */
    public List<Detection> take(
            Scan scan, boolean reports, Function<Detection, @Nullable T> original, BiConsumer<T, Detection> repeated) {
        Map<List<Double>, T> before = latest;
        latest = reports && scan.time() == time ? latest : new LinkedHashMap<>();
        List<Detection> fresh = new ArrayList<>();
        for (Detection detection : scan.detections()) {
            List<Double> key = key(detection, reports);
            T kept = reports ? latest.get(key) : before.remove(key);
            if (kept == null) {
                fresh.add(detection);
                kept = original.apply(detection);
            } else {
                repeated.accept(kept, detection);
            }
            if (kept != null) {
                latest.putIfAbsent(key, kept);
            }
        }
        time = scan.time();
        return fresh;
    }

    /** What is kept of the last scan's detections. */
    public Collection<T> kept() {
        return latest.values();
    }

    /** Keeps this for a detection of the last scan, which had this time. */
    public void keep(Detection detection, boolean report, double scanTime, T value) {
        latest.put(key(detection, report), value);
        time = scanTime;
    }
}
