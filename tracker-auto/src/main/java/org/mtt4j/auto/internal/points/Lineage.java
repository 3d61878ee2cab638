package org.mtt4j.auto.internal.points;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.tracking.DetectionKey;
import org.mtt4j.core.internal.tracking.TrackRows;

/** Puts parents and daughters on the rows of tracks. */
final class Lineage {
    private Lineage() {}

    /**
     * The map has a mother's last detection by each daughter's first. A division counts if all three end or start a
     * track.
     */
    static List<Trajectory> of(List<Trajectory> tracks, Map<DetectionKey, DetectionKey> mothers) {
        Map<DetectionKey, List<Long>> daughters = new HashMap<>();
        for (Trajectory track : tracks) {
            DetectionKey.of(track.first())
                    .map(mothers::get)
                    .ifPresent(mother -> daughters
                            .computeIfAbsent(mother, unused -> new ArrayList<>())
                            .add(track.id()));
        }
        Map<Long, List<Long>> children = new HashMap<>();
        Map<Long, Long> parents = new HashMap<>();
        for (Trajectory track : tracks) {
            DetectionKey.of(track.last())
                    .map(daughters::get)
                    .filter(ids -> ids.size() == 2)
                    .ifPresent(ids -> {
                        children.put(track.id(), ids);
                        ids.forEach(id -> parents.put(id, track.id()));
                    });
        }
        return tracks.stream()
                .map(track -> {
                    List<Track> rows = new ArrayList<>(track.points());
                    Optional.ofNullable(parents.get(track.id()))
                            .ifPresent(parent -> rows.replaceAll(row -> TrackRows.with(row, Attribute.PARENT, parent)));
                    Optional.ofNullable(children.get(track.id()))
                            .ifPresent(ids ->
                                    rows.add(TrackRows.with(rows.remove(rows.size() - 1), Attribute.DAUGHTERS, ids)));
                    return new Trajectory(track.id(), rows);
                })
                .toList();
    }
}
