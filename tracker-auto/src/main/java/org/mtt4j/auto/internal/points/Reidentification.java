package org.mtt4j.auto.internal.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Attributes;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.models.NamedScan;
import org.mtt4j.core.internal.tracking.TrackRows;

/**
 * Gives a target that returns the id that it had, by its name or its appearance alone. The gallery is the last row of
 * each track that is out of sight. A match must be likely in itself, and far closer than that with any other track
 * (Lowe, "Distinctive image features from scale-invariant keypoints"). Cost: O(gallery × values) per new track.
 */
final class Reidentification {
    /** The most tracks that are remembered after the search has let go of them. The manual states it. */
    static final int GALLERY = 1000;

    /** Chosen: the log likelihood ratio that a match needs, and its most distance as a share of the runner-up's. */
    private static final double LIKELY = 2;

    private static final double DISTINCT = 0.5;

    /** Chosen: the slope and the offset where the model has none. */
    private static final double[] USUAL_WEIGHTS = {8, -4};

    /** Chosen: the first detections of a track that tell whose return it is. */
    private static final int FIRST = 20;

    private final double[] weights;
    private final double longestAbsence;

    /** Whether the number of targets is known, so that each may return. */
    private final boolean counted;

    /** Where targets divide, a daughter starts just after its mother's last row, and is no return. */
    private final double leastAbsence;

    /**
     * The likeliest of the tracks that are out of sight.
     *
     * @param id 0 unless the evidence is clear
     * @param plausible whether it is likelier the same target than another
     */
    record Match(long id, boolean plausible) {}

    Reidentification(SceneParameters model) {
        leastAbsence = model.get(Key.DIVISION) > 0 ? 1.5 * model.period() : 0;
        counted = model.has(Key.COUNT);
        weights = model.has(Key.APPEARANCE_WEIGHTS) ? model.get(Key.APPEARANCE_WEIGHTS) : USUAL_WEIGHTS;
        longestAbsence = model.has(Key.DROP_AFTER) ? model.get(Key.DROP_AFTER) : Double.POSITIVE_INFINITY;
    }

    /** Whether a track with these attributes could be known again. */
    static boolean knows(Attributes own) {
        return !own.isEmpty()
                && (own.get(Attribute.IDENTITY).isPresent()
                        || own.get(Attribute.APPEARANCE).isPresent());
    }

    /** For the attributes of a track that starts at this time, among the last rows of the other tracks. */
    Match match(Attributes own, double start, Collection<Track> others, Predicate<Track> isAbsent) {
        Optional<String> name = own.get(Attribute.IDENTITY);
        if (name.isPresent()) {
            return others.stream()
                    .filter(other ->
                            other.get(Attribute.IDENTITY).equals(name) && start - other.time() <= longestAbsence)
                    .findFirst()
                    .map(other -> new Match(other.id(), true))
                    .orElse(new Match(0, false));
        }
        return own.get(Attribute.APPEARANCE)
                .map(look -> match(look, start, others, isAbsent))
                .orElse(new Match(0, false));
    }

    private Match match(double[] look, double start, Collection<Track> others, Predicate<Track> isAbsent) {
        Track best = null;
        double bestRatio = 0;
        double nearest = Double.POSITIVE_INFINITY;
        double second = Double.POSITIVE_INFINITY;
        double length = Math.sqrt(dot(look, look));
        for (Track other : others) {
            double[] known = other.get(Attribute.APPEARANCE).orElse(new double[0]);
            double product = known.length == look.length ? dot(known, look) : 0;
            double distance = product > 0 ? 1 - product / length / Math.sqrt(dot(known, known)) : 1;
            second = Math.min(second, Math.max(nearest, distance));
            if (distance < nearest) {
                nearest = distance;
                best = other;
                bestRatio = weights[0] * product + weights[1];
            }
        }
        if (best == null || weights[0] == 0 || !isAbsent.test(best) || start - best.time() > longestAbsence) {
            return new Match(0, false);
        }
        return new Match(bestRatio > LIKELY && nearest < DISTINCT * second ? best.id() : 0, bestRatio > 0);
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    private boolean remembers(Track last) {
        return !last.state().attributes().isEmpty()
                && (last.get(Attribute.IDENTITY).isPresent()
                        || (weights[0] > 0 && last.get(Attribute.APPEARANCE).isPresent()));
    }

    /**
     * Adds to the ids that the search still has those of the gallery: the latest of the others with a name or an
     * appearance.
     */
    void keep(Collection<Track> lastRows, double time, Set<Long> ids) {
        ids.addAll(lastRows.stream()
                .filter(last -> !ids.contains(last.id())
                        && (counted || (time - last.time() <= longestAbsence && remembers(last))))
                .sorted(Comparator.comparingDouble(Track::time).reversed())
                .limit(counted ? Long.MAX_VALUE : GALLERY)
                .map(Track::id)
                .toList());
    }

    /**
     * Takes whole tracks by their first times, and appends each return to the track that it continues. No row lies
     * between the two. The ids count from 1 again.
     */
    List<Trajectory> joined(List<Trajectory> tracks, Corrections corrections) {
        if (tracks.stream().noneMatch(track -> remembers(track.last()))) {
            return tracks;
        }
        List<List<Track>> whole = new ArrayList<>();
        Map<Long, Track> lastRows = new LinkedHashMap<>();
        for (Trajectory track : tracks) {
            double start = track.first().time();
            Set<Long> kept = new HashSet<>();
            lastRows.values().stream().filter(last -> last.time() >= start).forEach(last -> kept.add(last.id()));
            keep(lastRows.values(), start, kept);
            lastRows.keySet().retainAll(kept);
            Track telling = track.last().get(Attribute.IDENTITY).isPresent()
                    ? track.last()
                    : track.points().get(Math.min(FIRST, track.points().size()) - 1);
            long known = match(
                            telling.state().attributes(),
                            start,
                            lastRows.values(),
                            last -> last.time() < start - leastAbsence)
                    .id();
            known = known != 0 && corrections.allowJoin(whole.get((int) known - 1), track.points()) ? known : 0;
            if (known == 0) {
                whole.add(new ArrayList<>());
            }
            long id = known == 0 ? whole.size() : known;
            List<Track> rows = whole.get((int) id - 1);
            track.points().forEach(row -> rows.add(TrackRows.withId(row, id)));
            if (known != 0) {
                // Two chains of one name may overlap in time. Each detection stays, and a row without one gives way.
                Set<Double> times = rows.stream()
                        .filter(row -> row.detection().isPresent())
                        .map(Track::time)
                        .collect(Collectors.toCollection(HashSet::new));
                rows.removeIf(row -> row.detection().isEmpty() && !times.add(row.time()));
                rows.sort(Comparator.comparingDouble(Track::time));
            }
            lastRows.put(id, rows.get(rows.size() - 1));
        }
        return whole.stream()
                .map(rows -> new Trajectory(rows.get(0).id(), rows))
                .toList();
    }

    /** Refuses appearances of another length than the earlier ones. */
    public static void checkAppearances(NamedScan scan, List<NamedScan> earlier) {
        int[] lengths = appearances(Stream.of(scan)).toArray();
        int usual = lengths.length == 0
                ? 0
                : appearances(earlier.stream()).findFirst().orElse(lengths[0]);
        Arrays.stream(lengths).forEach(length -> Checks.dimension("an appearance", length, usual));
    }

    private static IntStream appearances(Stream<NamedScan> scans) {
        return scans.flatMap(one -> one.scan().detections().stream())
                .filter(seen -> !seen.attributes().isEmpty())
                .flatMap(seen -> seen.get(Attribute.APPEARANCE).stream())
                .mapToInt(vector -> vector.length);
    }
}
