package org.mtt4j.toolkit.internal.tracks;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.tracking.TrackRows;
import org.mtt4j.core.metrics.Drift;
import org.mtt4j.toolkit.Frame;

/** Carries the {@link Drift} to the rows of the tracks, where their frame asks for it. */
public final class DriftColumns {
    static final Attribute<double[]> ATTRIBUTE = Attribute.named("mtt4j:drift");

    private DriftColumns() {}

    public static List<Trajectory> added(List<Trajectory> tracks, Frame frame) {
        if (!frame.has(Frame.Term.DRIFT)) {
            return tracks;
        }
        Map<Double, double[]> drift = Drift.of(tracks, frame.axes());
        return tracks.stream()
                .map(track -> new Trajectory(
                        track.id(),
                        track.points().stream()
                                .map(row ->
                                        TrackRows.with(row, ATTRIBUTE, Objects.requireNonNull(drift.get(row.time()))))
                                .toList()))
                .toList();
    }
}
