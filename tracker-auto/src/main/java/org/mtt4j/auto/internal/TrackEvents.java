package org.mtt4j.auto.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackListener;
import org.mtt4j.core.Trajectory;

/** The events of tracks that are known as a whole. */
public final class TrackEvents {
    /** Chosen: a track is hidden from this many scans in a row without a detection. */
    private static final int MISSES = 2;

    private TrackEvents() {}

    private record Happening(TrackListener.Event event, Track track) {}

    /** In the order of their times. */
    public static void replay(List<Trajectory> trajectories, TrackListener listener) {
        List<Happening> all = new ArrayList<>();
        for (Trajectory trajectory : trajectories) {
            all.add(new Happening(TrackListener.Event.CONFIRMED, trajectory.first()));
            int misses = 0;
            for (Track point : trajectory.points()) {
                if (point.detection().isPresent() && misses >= MISSES) {
                    all.add(new Happening(TrackListener.Event.RECOVERED, point));
                }
                misses = point.detection().isPresent() ? 0 : misses + 1;
                if (misses == MISSES) {
                    all.add(new Happening(TrackListener.Event.HIDDEN, point));
                }
            }
            all.add(new Happening(TrackListener.Event.ENDED, trajectory.last()));
        }
        all.sort(Comparator.comparingDouble(one -> one.track.time()));
        all.forEach(one -> listener.on(one.event, one.track.time(), one.track));
    }
}
