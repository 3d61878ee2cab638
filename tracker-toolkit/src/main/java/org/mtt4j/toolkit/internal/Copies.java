package org.mtt4j.toolkit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;

/** Tells the reports that have the time and the values of an earlier one, as when two receivers hear one message. */
public final class Copies {
    private final Map<List<Double>, Detection> seen = new HashMap<>();
    private double time = Double.NaN;

    /** The scan without its copies, each of which goes to the consumer after its original. */
    public Scan strip(Scan scan, BiConsumer<Detection, Detection> copied) {
        if (scan.sensor().scans()) {
            return scan;
        }
        if (scan.time() != time) {
            seen.clear();
            time = scan.time();
        }
        List<Detection> originals = new ArrayList<>();
        for (Detection report : scan.detections()) {
            Detection original =
                    seen.putIfAbsent(Arrays.stream(report.values()).boxed().toList(), report);
            if (original == null) {
                originals.add(report);
            } else {
                copied.accept(original, report);
            }
        }
        return originals.size() == scan.detections().size() ? scan : new Scan(time, scan.sensor(), originals);
    }
}
