package org.mtt4j.core.tracking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * The ids under which an {@link OutOfSequenceTracker} reports its inner tracker's tracks. A replay may confirm tracks
 * in another order. So a track that it confirms gets the id under which one of its detections has been reported, if
 * that id is free.
 */
final class OuterIds {
    /**
     * Chosen: the ids that are remembered besides those of the live tracks, since a track may be hidden for a while.
     */
    private static final int SPARE = 2000;

    /**
     * Chosen: the squared distance per entry of the state, in standard deviations, within which two tracks are alike.
     */
    private static final double NEAR = 6;

    /** By inner id, the least recently reported first. */
    private final Map<Long, Long> outer = new LinkedHashMap<>();

    private long count;
    private int mostRows;

    /** During a replay: the outer ids that have lost their inner ones. */
    private @Nullable Set<Long> free;

    /** During a replay: by inner id, the detections of the tracks that wait for an outer one, each with its step. */
    private final Map<Long, List<Map.Entry<ReplayStep, Detection>>> waiting = new HashMap<>();

    OuterIds copy() {
        OuterIds copy = new OuterIds();
        copy.outer.putAll(outer);
        copy.count = count;
        copy.mostRows = mostRows;
        return copy;
    }

    /** Lets a track that a tracker has had before it is wrapped keep its id. */
    void adopt(long id) {
        give(id, id);
    }

    Optional<Long> outer(long inner) {
        return Optional.ofNullable(outer.get(inner));
    }

    Optional<Long> inner(long id) {
        return outer.entrySet().stream()
                .filter(one -> one.getValue() == id)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Gives an inner id this outer one, or the next if that is 0, and returns it. */
    long give(long inner, long id) {
        long given = id == 0 ? ++count : id;
        count = Math.max(count, given);
        outer.put(inner, given);
        if (free != null) {
            free.remove(given);
        }
        Stream.ofNullable(waiting.remove(inner))
                .flatMap(List::stream)
                .forEach(seen -> seen.getKey().reported.put(seen.getValue(), given));
        return given;
    }

    /** Frees the ids that were given out in these steps. */
    void beginReplay(List<ReplayStep> undone) {
        Set<Long> lost = new HashSet<>();
        undone.forEach(step -> step.newIds.forEach(
                inner -> Optional.ofNullable(outer.remove(inner)).ifPresent(lost::add)));
        free = lost;
    }

    /**
     * Gives each track that the replayed steps have left without an id the free one of a like track from before, or a
     * new one.
     */
    void endReplay(List<ReplayStep> replayed, List<Track> tracks, List<Track> before) {
        for (Track track : tracks) {
            if (!outer.containsKey(track.id())) {
                give(
                        track.id(),
                        before.stream()
                                .filter(old -> free != null && free.contains(old.id()) && distance(old, track) < NEAR)
                                .min(Comparator.comparingDouble(old -> distance(old, track)))
                                .map(Track::id)
                                .orElse(0L));
                if (replayed.stream().noneMatch(step -> step.newIds.contains(track.id()))) {
                    replayed.get(replayed.size() - 1).newIds.add(track.id());
                }
            }
        }
        waiting.clear();
        free = null;
    }

    private static double distance(Track old, Track now) {
        return old.state().distanceSquared(now.state().mean()) / now.state().dimension();
    }

    /**
     * The rows of a step under their outer ids. During a replay, a new track waits for a detection that tells its id.
     */
    List<Track> answer(List<Track> rows, ReplayStep step) {
        for (Track row : rows) {
            Long id = outer.remove(row.id());
            if (id == null) {
                if (!waiting.containsKey(row.id())) {
                    step.newIds.add(row.id());
                }
                Set<Long> lost = free;
                // While no replay has changed the order, the ids are the inner ones.
                id = lost == null
                        ? Long.valueOf(row.id() > count ? row.id() : 0)
                        : row.detection()
                                .map(step.reported::get)
                                .filter(lost::contains)
                                .orElse(null);
            }
            if (id != null) {
                long given = give(row.id(), id);
                row.detection().ifPresent(seen -> step.reported.put(seen, given));
            } else {
                List<Map.Entry<ReplayStep, Detection>> own =
                        waiting.computeIfAbsent(row.id(), unused -> new ArrayList<>());
                row.detection().ifPresent(seen -> own.add(Map.entry(step, seen)));
            }
        }
        mostRows = Math.max(mostRows, rows.size());
        return known(rows);
    }

    /** Forgets the ids that were reported least recently, if there are many, but none of a live track. */
    void forgetEnded(Tracker tracker) {
        if (outer.size() > 2 * (mostRows + SPARE)) {
            Set<Long> live = tracker.tracks().stream().map(Track::id).collect(Collectors.toSet());
            mostRows = Math.max(mostRows, live.size());
            outer.keySet()
                    .removeAll(outer.keySet().stream()
                            .limit(Math.max(0, outer.size() - SPARE))
                            .filter(inner -> !live.contains(inner))
                            .collect(Collectors.toSet()));
        }
    }

    /** Those of these tracks that have an outer id, by that id. */
    List<Track> known(List<Track> tracks) {
        return tracks.stream()
                .filter(track -> outer.containsKey(track.id()))
                .map(track -> new Track(
                        outer.getOrDefault(track.id(), 0L),
                        track.time(),
                        track.state(),
                        track.existence(),
                        track.detection()))
                .sorted(Comparator.comparingLong(Track::id))
                .toList();
    }

    void write(StateWriter out) {
        out.whole(count)
                .count(mostRows)
                .list(outer.entrySet(), one -> out.whole(one.getKey()).whole(one.getValue()));
    }

    static OuterIds read(StateReader in) {
        OuterIds ids = new OuterIds();
        ids.count = in.whole();
        ids.mostRows = in.count();
        for (int left = in.count(); left > 0; left--) {
            ids.outer.put(in.whole(), in.whole());
        }
        return ids;
    }
}
