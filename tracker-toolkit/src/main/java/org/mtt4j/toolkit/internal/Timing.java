package org.mtt4j.toolkit.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Checks;

/** What the toolkit asks of scans and their sensors. */
public final class Timing {
    private Timing() {}

    public static Map<String, List<Scan>> bySensor(List<Scan> scans) {
        return scans.stream()
                .collect(Collectors.groupingBy(scan -> scan.sensor().name(), TreeMap::new, Collectors.toList()));
    }

    public static void requireOrder(List<Scan> scans) {
        for (int k = 1; k < scans.size(); k++) {
            Checks.forward("scan", scans.get(k).time(), scans.get(k - 1).time());
        }
    }
}
