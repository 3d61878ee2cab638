package org.mtt4j.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All benchmarks by name. */
final class Catalogue {
    private Catalogue() {}

    static Map<String, List<Case>> groups() {
        Map<String, List<Case>> groups = new LinkedHashMap<>();
        groups.put("jpda-tracker", List.of(TrackingCases.jpdaTracker()));
        groups.put("jpda-marginals", MarginalCases.all());
        groups.put("assignment", AssignmentCases.optimal());
        groups.put("murty", List.of(AssignmentCases.murty()));
        groups.put("kalman", List.of(TrackingCases.kalman()));
        groups.put("trellis", TrellisCases.all());
        groups.put(
                "auto",
                List.of(
                        TrackingCases.auto("auto", () -> Workloads.clutter(1)),
                        TrackingCases.auto("auto-long", () -> Workloads.scene(1, 2000, 1))));
        groups.put("eigh", ArrayCases.eigh());
        groups.put("doa", ArrayCases.doa());
        groups.put("large-array", ArrayCases.large());
        groups.put("sonar", List.of(RecordingCases.sonar()));
        groups.put("channels", List.of(RecordingCases.channels()));
        return groups;
    }

    static Case find(String name) {
        return groups().values().stream()
                .flatMap(List::stream)
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no benchmark '" + name + "'; the names are " + groups().keySet()));
    }
}
