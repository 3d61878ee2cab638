package org.mtt4j.auto.internal.points;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;

/**
 * Gives a target that returns the id that it had, by its appearance alone. The gallery is the last row of each track
 * that is out of sight. A match must be likely in itself, and far closer than that with any other track (Lowe,
 * "Distinctive image features from scale-invariant keypoints"). Cost: O(gallery × values) per new track.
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
        weights = model.has(Key.APPEARANCE_WEIGHTS) ? model.get(Key.APPEARANCE_WEIGHTS) : USUAL_WEIGHTS;
        longestAbsence = model.has(Key.DROP_AFTER) ? model.get(Key.DROP_AFTER) : Double.POSITIVE_INFINITY;
    }

    /** For the mean appearance of a track that starts at this time, among the last rows of the other tracks. */
    Match match(double[] look, double start, Collection<Track> others, Predicate<Track> isAbsent) {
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

    /** Adds to the ids that the search still has those of the gallery: the latest of the others with an appearance. */
    void keep(Collection<Track> lastRows, double time, Set<Long> ids) {
        if (weights[0] > 0) {
            ids.addAll(lastRows.stream()
                    .filter(last -> !ids.contains(last.id()) && time - last.time() <= longestAbsence)
                    .filter(last -> last.get(Attribute.APPEARANCE).isPresent())
                    .sorted(Comparator.comparingDouble(Track::time).reversed())
                    .limit(GALLERY)
                    .map(Track::id)
                    .toList());
        }
    }

    /**
     * Takes whole tracks by their first times, and appends each return to the track that it continues. No row lies
     * between the two. The ids count from 1 again.
     */
    List<Trajectory> joined(List<Trajectory> tracks) {
        if (weights[0] == 0
                || tracks.stream()
                        .allMatch(
                                track -> track.last().get(Attribute.APPEARANCE).isEmpty())) {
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
            long known = track.points()
                    .get(Math.min(FIRST, track.points().size()) - 1)
                    .get(Attribute.APPEARANCE)
                    .map(look -> match(look, start, lastRows.values(), last -> last.time() < start - leastAbsence)
                            .id())
                    .orElse(0L);
            if (known == 0) {
                whole.add(new ArrayList<>());
            }
            long id = known == 0 ? whole.size() : known;
            List<Track> rows = whole.get((int) id - 1);
            track.points()
                    .forEach(row -> rows.add(new Track(id, row.time(), row.state(), row.existence(), row.detection())));
            lastRows.put(id, rows.get(rows.size() - 1));
        }
        return whole.stream()
                .map(rows -> new Trajectory(rows.get(0).id(), rows))
                .toList();
    }
}
