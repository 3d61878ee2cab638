package org.mtt4j.toolkit.internal.tracks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mtt4j.core.Trajectory;
import org.mtt4j.toolkit.Scene;
import org.mtt4j.toolkit.internal.text.Output;

/**
 * The Cell Tracking Challenge's table of tracks: a line of label, first frame, last frame and parent for each. A label there is in
 * every frame of its span, so a track goes on after a gap under a further label, as its own child.
 */
final class ChallengeTracks extends WholeSceneWriter {
    private static final int MOST_LABELS = 65_535;

    private final Output output;

    ChallengeTracks(Output output, boolean scenes) {
        super("the Cell Tracking Challenge's table", scenes);
        this.output = output;
    }

    /** Mothers come before their daughters. */
    @Override
    public void write(Scene scene, List<Trajectory> trajectories) {
        Map<Double, Long> frames = frames(scene, trajectories);
        long labels = trajectories.stream().mapToLong(Trajectory::id).max().orElse(0);
        Map<Long, Long> lastLabels = new HashMap<>();
        SortedMap<Long, String> lines = new TreeMap<>();
        for (Trajectory track : trajectories) {
            long[] seen = track.points().stream()
                    .filter(row -> row.detection().isPresent())
                    .mapToLong(row -> frames.getOrDefault(row.time(), 0L))
                    .toArray();
            long parent = lastLabels.getOrDefault(track.parent().orElse(0), 0L);
            for (int from = 0, to = 1; to <= seen.length; to++) {
                if (to == seen.length || seen[to] > seen[to - 1] + 1) {
                    long label = from == 0 ? track.id() : ++labels;
                    lines.put(label, label + " " + seen[from] + " " + seen[to - 1] + " " + parent + "\n");
                    parent = label;
                    from = to;
                }
            }
            lastLabels.put(track.id(), parent);
        }
        if (labels > MOST_LABELS) {
            throw new IllegalArgumentException(
                    "the Cell Tracking Challenge allows " + MOST_LABELS + " labels, and these tracks need " + labels);
        }
        lines.values().forEach(output::write);
    }
}
