package org.mtt4j.toolkit.internal.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.Tracker;

/** Runs a tracker, and cuts its tracks wherever it had lost them for a while. */
final class Pieces {
    private final Tracker tracker;
    private final Map<Long, NavigableSet<Double>> losses = new HashMap<>();
    private Set<Long> reported = Set.of();

    /** The tracker must keep its history. */
    Pieces(Tracker tracker) {
        this.tracker = tracker;
    }

    void update(Scan scan) {
        List<Track> tracks = tracker.update(scan);
        if (scan.sensor().scans()) {
            Set<Long> now = tracks.stream().map(Track::id).collect(Collectors.toSet());
            for (Long id : reported) {
                if (!now.contains(id)) {
                    losses.computeIfAbsent(id, unused -> new TreeSet<>()).add(scan.time());
                }
            }
            reported = now;
        }
    }

    List<List<Hit>> all() {
        List<List<Hit>> pieces = new ArrayList<>();
        for (TrackHistory history : tracker.histories()) {
            NavigableSet<Double> cuts = losses.getOrDefault(history.id(), Collections.emptyNavigableSet());
            pieces.addAll(history.hits().stream()
                    .collect(Collectors.groupingBy(
                            hit -> cuts.headSet(hit.time(), true).size(), TreeMap::new, Collectors.toList()))
                    .values());
        }
        return pieces;
    }
}
