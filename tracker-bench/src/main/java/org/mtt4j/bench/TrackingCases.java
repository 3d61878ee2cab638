package org.mtt4j.bench;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.filters.KalmanFilter;

/** Whole trackers. */
final class TrackingCases {
    private TrackingCases() {}

    static Case jpdaTracker() {
        return new Case(
                "jpda-tracker",
                () -> {
                    List<List<Scan>> scenes = IntStream.rangeClosed(1, 3)
                            .mapToObj(Workloads::clutter)
                            .toList();
                    Function<List<Scan>, Object> run = scans -> rows(
                            JpdaTracker.using(new KalmanFilter(ConstantVelocity.inPlane(0.5)))
                                    .build(),
                            scans);
                    // The truth has 570 to 700 rows per scene.
                    scenes.forEach(scans ->
                            Case.check(Math.abs((int) run.apply(scans) - 630) < 100, "the number of track rows"));
                    return Case.cycling(scenes, run);
                },
                new Case.Peer("Stone Soup JPDA", 217));
    }

    static int rows(Tracker tracker, List<Scan> scans) {
        int rows = 0;
        for (Scan scan : scans) {
            rows += tracker.update(scan).size();
        }
        return rows;
    }
}
