package org.mtt4j.toolkit.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Tells the detections that repeat, in their first two values, one from the same sensor's last scan. Some feeds do that
 * while no new position arrives.
 */
public final class Repeats {
    private final Settings settings;
    private final Map<String, Boolean> enabled = new HashMap<>();
    private final Map<String, Map<List<Double>, Detection>> last = new HashMap<>();

    public Repeats(Settings settings) {
        this.settings = settings;
    }

    public static List<Double> key(Detection detection) {
        return List.of(detection.value(0), detection.value(Math.min(1, detection.dimension() - 1)));
    }

    /**
     * The scan without its repeats, each of which goes to the consumer after the detection that first gave that
     * position.
     */
    public Scan strip(Scan scan, BiConsumer<Detection, Detection> repeated) {
        String name = scan.sensor().name();
        if (!enabled.computeIfAbsent(name, unused -> settings.forSensor(name).flag(Setting.REPEATS))) {
            return scan;
        }
        Map<List<Double>, Detection> before = last.getOrDefault(name, new HashMap<>());
        Map<List<Double>, Detection> now = new HashMap<>();
        List<Detection> fresh = new ArrayList<>();
        for (Detection detection : scan.detections()) {
            Detection first = before.remove(key(detection));
            now.putIfAbsent(key(detection), first == null ? detection : first);
            if (first == null) {
                fresh.add(detection);
            } else {
                repeated.accept(first, detection);
            }
        }
        last.put(name, now);
        return new Scan(scan.time(), scan.sensor(), fresh);
    }
}
