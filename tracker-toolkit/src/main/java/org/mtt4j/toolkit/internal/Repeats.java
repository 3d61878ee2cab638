package org.mtt4j.toolkit.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.mtt4j.assoc.internal.sensors.RepeatDetector;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Takes the stale positions out of the scans of each sensor whose settings say that it repeats them. */
public final class Repeats {
    private final Settings settings;
    private final Map<String, Boolean> enabled = new HashMap<>();
    private final Map<String, RepeatDetector<Detection>> detectors = new HashMap<>();

    public Repeats(Settings settings) {
        this.settings = settings;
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
        List<Detection> fresh = detectors
                .computeIfAbsent(name, unused -> new RepeatDetector<>())
                .take(scan, false, detection -> detection, repeated);
        return new Scan(scan.time(), scan.sensor(), fresh);
    }
}
