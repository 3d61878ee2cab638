package org.mtt4j.toolkit;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mtt4j.assoc.trackers.GnnTracker;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.assoc.trackers.MhtTracker;
import org.mtt4j.assoc.trackers.PdlTracker;
import org.mtt4j.assoc.trackers.PmbmTracker;
import org.mtt4j.assoc.trackers.StackTracker;
import org.mtt4j.auto.AutoTracker;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.tracking.TrackerBuilder;
import org.mtt4j.filters.ExtendedKalmanFilter;
import org.mtt4j.filters.phd.PhdTracker;

/** The trackers of detections, by name. */
final class Methods {
    static final Map<String, Function<Filter<?>, TrackerBuilder<?, ?>>> NAMED = new TreeMap<>(Map.of(
            "gnn",
            GnnTracker::using,
            "jpda",
            JpdaTracker::using,
            "mht",
            MhtTracker::using,
            "pmbm",
            PmbmTracker::using,
            "pdl",
            PdlTracker::using,
            "stack",
            StackTracker::using,
            "phd",
            PhdTracker::using));

    private Methods() {}

    static Stream<String> named() {
        return NAMED.keySet().stream();
    }

    static Stream<String> all() {
        return Stream.concat(named(), Stream.of("auto"));
    }

    /** For slow targets in a plane, with lengths in this unit. */
    static TrackerBuilder<?, ?> builder(String name, double unit) {
        return NAMED.get(name)
                .apply(new ExtendedKalmanFilter(ConstantVelocity.inPlane(0.1 * unit * unit)))
                .initialSpeed(10 * unit);
    }

    static Tracker tracker(String name, double unit) {
        return name.equals("auto")
                ? AutoTracker.builder().live()
                : builder(name, unit).build();
    }

    static Tracker tracker(String name) {
        return tracker(name, 1);
    }

    static List<Track> feed(Tracker tracker, List<Scan> scans) {
        return scans.stream().flatMap(scan -> tracker.update(scan).stream()).toList();
    }
}
