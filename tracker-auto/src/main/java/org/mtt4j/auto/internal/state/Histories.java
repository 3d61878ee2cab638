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

    /**
     * Puts a detection in its place in time. It is left out if its track has it already, or has a later one and
     * another of the same scan.
     */
    public void add(long id, Hit hit) {
        if (hit.time() <= closedUntil) {
            return;
        }
        List<Hit> own = hits.computeIfAbsent(id, unused -> new ArrayList<>());
        int place = own.size();
        while (place > 0 && own.get(place - 1).time() > hit.time()) {
            place--;
        }
        for (int i = place - 1; i >= 0 && own.get(i).time() == hit.time(); i--) {
            if (own.get(i).equals(hit)
                    || (place < own.size()
                            && own.get(i).sensor().name().equals(hit.sensor().name()))) {
                return;
            }
        }
        own.add(place, hit);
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
