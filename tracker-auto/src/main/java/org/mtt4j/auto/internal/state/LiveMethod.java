package org.mtt4j.auto.internal.state;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.models.NamedScan;
import org.mtt4j.core.internal.models.SavedScans;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * What a {@code TrackManager} asks of the method that finds the tracks: points, one moving sensor's bearings, or
 * extended targets.
 */
public interface LiveMethod {
    /**
     * The tracks of one scan.
     *
     * @param rows by their ids
     * @param complete whether a track without a row is out of sight
     * @param alive the ids that may still be reported; empty if they are not known now
     */
    record Report(List<Track> rows, boolean complete, Optional<Set<Long>> alive) {}

    /** Its name in a saved state. */
    String kind();

    /** Refuses a scan that it cannot take, and changes nothing. The model is what would be given with the scan. */
    default void check(NamedScan scan, SceneParameters given) {}

    /** Gives the detections of the newest scan to tracks. */
    void link(NamedScan scan);

    /** Learns from the scans so far, mends earlier links, and lets go of what is no longer needed. */
    void revise(NamedScan newest);

    /** The tracks at the oldest scan that waited, in the light of all scans so far. */
    Report report(Scan scan);

    /** Each track that has an id and may be seen again, at a time that is not before the newest scan. */
    List<Track> predict(double time);

    /** The tracks that have no id yet. */
    default List<Track> tentative() {
        throw new UnsupportedOperationException(kind() + " cannot list its tentative tracks");
    }

    /** Ends the track of this id. */
    default void drop(long id) {
        throw new UnsupportedOperationException(kind() + " cannot drop a track");
    }

    /** The given model with the estimates so far. */
    SceneParameters model();

    /** Adds the detections whose links may still change. */
    default void recordRecent(Histories histories) {}

    /** The positions at which it may yet ask the coverage of a scan that it keeps. */
    default List<double[]> places() {
        return List.of();
    }

    void write(StateWriter out, SavedScans scans);

    /** Fills a method that has had no scan. */
    void read(StateReader in);
}
