package org.mtt4j.core.internal.tracking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/** Turns beliefs, which a later scan may revise, into tracks with lasting ids, and keeps their histories. */
public final class Roster {
    private final Map<Long, Long> idOfLabel = new LinkedHashMap<>();
    private final List<TrackHistory> finished = new ArrayList<>();
    private final boolean keepHistory;
    private List<Track> shown = List.of();
    private List<Belief> current = List.of();
    private long ids;

    public Roster(boolean keepHistory) {
        this.keepHistory = keepHistory;
    }

    /** The tracks of these beliefs, by id. A label keeps its id only while some hypothesis holds it. */
    public List<Track> report(double time, List<Belief> beliefs, Predicate<Long> held) {
        List<Track> tracks = new ArrayList<>();
        for (Belief belief : beliefs) {
            long id = idOfLabel.computeIfAbsent(belief.label(), unused -> ++ids);
            if (belief.status() == Belief.Status.SHOWN) {
                tracks.add(new Track(
                        id, time, belief.state(), belief.existence(), Optional.ofNullable(belief.detection())));
            } else if (belief.status() == Belief.Status.FINISHED && keepHistory) {
                finished.add(new TrackHistory(id, belief.trail().hits()));
            }
        }
        idOfLabel.keySet().removeIf(held.negate());
        tracks.sort(Comparator.comparingLong(Track::id));
        current = keepHistory ? beliefs : List.of();
        shown = Collections.unmodifiableList(tracks);
        return shown;
    }

    /** Whether the label has an id. */
    public boolean knows(long label) {
        return idOfLabel.containsKey(label);
    }

    /** Gives a seeded target the next id. */
    long add(long label, double time, Gaussian state) {
        idOfLabel.put(label, ++ids);
        shown = Stream.concat(shown.stream(), Stream.of(new Track(ids, time, state, 1, Optional.empty())))
                .toList();
        return ids;
    }

    /** Ends the track of an id, and returns its label. */
    OptionalLong remove(long id) {
        OptionalLong found = idOfLabel.entrySet().stream()
                .filter(entry -> entry.getValue() == id)
                .mapToLong(Map.Entry::getKey)
                .findFirst();
        found.ifPresent(label -> {
            current.stream()
                    .filter(belief -> belief.label() == label && belief.status() != Belief.Status.FINISHED)
                    .forEach(belief ->
                            finished.add(new TrackHistory(id, belief.trail().hits())));
            current = current.stream().filter(belief -> belief.label() != label).toList();
            shown = shown.stream().filter(track -> track.id() != id).toList();
            idOfLabel.remove(label);
        });
        return found;
    }

    public List<Track> tracks() {
        return shown;
    }

    Stream<TrackHistory> histories() {
        return Stream.concat(
                finished.stream(),
                current.stream()
                        .filter(belief -> belief.status() != Belief.Status.FINISHED)
                        .map(belief -> new TrackHistory(
                                idOfLabel.getOrDefault(belief.label(), 0L),
                                belief.trail().hits())));
    }

    /**
     * Gives each detection to one history. Where hypotheses of different times have claimed it, that of
     * the track that went on longest holds. A history that is left with less than half of its own is dropped.
     */
    static Stream<TrackHistory> exclusive(Stream<TrackHistory> histories) {
        IdentityHashMap<Detection, Set<Double>> taken = new IdentityHashMap<>();
        List<TrackHistory> kept = new ArrayList<>();
        for (TrackHistory history : histories
                .sorted(Comparator.comparingDouble(Roster::end).reversed().thenComparingLong(TrackHistory::id))
                .toList()) {
            List<Hit> free = history.hits().stream()
                    .filter(hit ->
                            !taken.getOrDefault(hit.detection(), Set.of()).contains(hit.time()))
                    .toList();
            if (2 * free.size() >= history.hits().size()) {
                free.forEach(hit -> taken.computeIfAbsent(hit.detection(), unused -> new HashSet<>(2))
                        .add(hit.time()));
                kept.add(new TrackHistory(history.id(), free));
            }
        }
        return kept.stream();
    }

    private static double end(TrackHistory history) {
        List<Hit> hits = history.hits();
        return hits.isEmpty()
                ? Double.NEGATIVE_INFINITY
                : hits.get(hits.size() - 1).time();
    }

    public void write(StateWriter out) {
        out.whole(ids)
                .list(idOfLabel.entrySet(), entry -> out.whole(entry.getKey()).whole(entry.getValue()));
        out.list(shown, out::track);
    }

    public static Roster read(StateReader in, boolean keepHistory) {
        Roster roster = new Roster(keepHistory);
        roster.ids = in.whole();
        in.list(() -> Map.entry(in.whole(), in.whole()))
                .forEach(entry -> roster.idOfLabel.put(entry.getKey(), entry.getValue()));
        roster.shown = List.copyOf(in.list(in::track));
        return roster;
    }
}
