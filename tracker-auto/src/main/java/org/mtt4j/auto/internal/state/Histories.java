package org.mtt4j.auto.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mtt4j.core.Hit;
import org.mtt4j.core.TrackHistory;

/** The detections of each track, by its id. */
public final class Histories {
    private final Map<Long, List<Hit>> hits = new TreeMap<>();

    /** No more is added up to and including this time; a tracker that keeps no history has an infinite one. */
    public double closedUntil;

    Histories(double closedUntil) {
        this.closedUntil = closedUntil;
    }

    /** A detection that its track has already, or that comes too late, is left out. */
    public void add(long id, Hit hit) {
        if (hit.time() > closedUntil) {
            List<Hit> own = hits.computeIfAbsent(id, unused -> new ArrayList<>());
            if (own.isEmpty()
                    || (hit.time() >= own.get(own.size() - 1).time() && !hit.equals(own.get(own.size() - 1)))) {
                own.add(hit);
            }
        }
    }

    /** All histories, with what the method has not settled yet. */
    public List<TrackHistory> with(LiveMethod method) {
        Histories all = new Histories(closedUntil);
        hits.forEach((id, own) -> all.hits.put(id, new ArrayList<>(own)));
        method.recordRecent(all);
        return all.hits.entrySet().stream()
                .map(one -> new TrackHistory(one.getKey(), one.getValue()))
                .toList();
    }
}
