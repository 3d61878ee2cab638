package org.mtt4j.toolkit.internal.tracks;

import java.util.Comparator;
import java.util.List;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.Scene;
import org.mtt4j.toolkit.internal.numerals.Decimals;
import org.mtt4j.toolkit.internal.text.Output;

/** Tracks in MOTChallenge's result format. */
final class MotTracks implements TrackWriter {
    private final Output output;

    MotTracks(Output output) {
        this.output = output;
    }

    @Override
    public void write(String scene, Frame frame, String time, Track track) {
        row(frame, track);
    }

    @Override
    public void write(Scene scene, List<Trajectory> trajectories) {
        trajectories.stream()
                .flatMap(trajectory -> trajectory.points().stream())
                .sorted(Comparator.comparingDouble(Track::time))
                .forEach(track -> row(scene.frame(), track));
    }

    private void row(Frame frame, Track track) {
        StringBuilder row =
                new StringBuilder(Decimals.fixed(track.time(), 6)).append(',').append(track.id());
        double[] box = frame.describe(track.state());
        for (int i = 0; i < box.length; i++) {
            Decimals.append(row.append(','), box[i], Precision.places(frame, box, i));
        }
        output.write(row.append(",1,-1,-1,-1\n"));
    }
}
