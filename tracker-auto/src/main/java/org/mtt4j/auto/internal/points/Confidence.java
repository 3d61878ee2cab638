package org.mtt4j.auto.internal.points;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.search.LinkOdds;
import org.mtt4j.assoc.internal.search.Partition;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Rival;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.tracking.DetectionKey;
import org.mtt4j.core.internal.tracking.TrackRows;

/** What is known of the link into one detection.
 *
 * @param probabilities of each detection that may precede it, the chosen one too
 */
record Confidence(Map<DetectionKey, Double> probabilities) {
    static Confidence of(Node node, LinkOdds odds) {
        Map<DetectionKey, Double> all = new LinkedHashMap<>();
        Node before = node.before;
        boolean confirmed = node.pairs.stream()
                .anyMatch(pair -> pair.same()
                        && (pair.one().equals(before) || pair.other().equals(before)));
        double own = before == null ? 0 : confirmed ? 1 : odds.probability(node);
        // Each rival was weighed from its own track's side, so together they may claim more than is left.
        double scale = Math.min(
                1,
                (1 - own)
                        / odds.rivals(node).values().stream()
                                .mapToDouble(share -> share)
                                .sum());
        odds.rivals(node).forEach((rival, probability) -> {
            if (scale * probability >= LinkOdds.LEAST) {
                all.put(Association.lastKey(rival), scale * probability);
            }
        });
        if (before != null) {
            all.put(Association.lastKey(before), own);
        }

        return new Confidence(all);
    }

    /** By each detection of these tracks. */
    static Map<DetectionKey, Confidence> of(Partition partition, List<List<Node>> tracks) {
        LinkOdds odds = partition.odds(LinkOdds.USUAL_TRUST);

        Map<DetectionKey, Confidence> all = new HashMap<>();
        tracks.forEach(track ->
                track.forEach(node -> all.put(new DetectionKey(node.time(), node.detection), of(node, odds))));
        return all;
    }

    /** The track with the attributes on its rows. */
    static Trajectory added(Trajectory track, Map<DetectionKey, Confidence> all) {
        List<Track> rows = new ArrayList<>();
        DetectionKey previous = null;
        for (Track row : track.points()) {
            DetectionKey own = DetectionKey.of(row).orElse(null);
            Confidence known = own == null ? null : all.get(own);
            rows.add(known == null ? row : known.added(row, previous));
            previous = own == null ? previous : own;
        }
        return new Trajectory(track.id(), rows);
    }

    /** A link that the likelihood has not weighed, such as one by a known count, gets no figure. */
    Track added(Track row, @Nullable DetectionKey previous) {
        List<Rival> rivals = probabilities.entrySet().stream()
                .filter(one -> !one.getKey().equals(previous))
                .map(one ->
                        new Rival(one.getKey().time(), one.getKey().detection().id(), one.getValue()))
                .sorted(Comparator.comparingDouble(one -> -one.probability()))
                .toList();
        Double own = previous == null ? null : probabilities.get(previous);
        Track with = own == null ? row : TrackRows.with(row, Attribute.CONFIDENCE, own);
        return rivals.isEmpty() ? with : TrackRows.with(with, Attribute.RIVALS, rivals);
    }

    /**
     * A live row follows the last one that was given out, whose detection a revision may since have taken from the
     * track.
     */
    Track addedLive(Track row, Node node, Optional<Track> last) {
        Optional<DetectionKey> shown = last.flatMap(DetectionKey::of);
        shown.ifPresent(key -> probabilities.putIfAbsent(key, 0.0));
        DetectionKey own = node.before == null ? null : Association.lastKey(node.before);
        if (last.isEmpty()) {
            // A first row's own predecessor is in no row, and is no rival.
            probabilities.remove(own);
        }
        return added(row, shown.orElse(own));
    }
}
