package org.mtt4j.core;

import java.util.List;

/** An online tracker: one scan in, the current tracks out. Not thread-safe. */
public interface Tracker extends Resumable {

    /**
     * Takes the next scan. Returns every confirmed track if the sensor scans, and only those that took a report
     * if the targets report themselves.
     *
     * @throws IllegalArgumentException if time runs backward or the sensor does not fit the motion model; the
     *     tracker is then as it was
     */
    List<Track> update(Scan scan);

    /** Every live confirmed track, each at the time of its last update. */
    List<Track> tracks();

    /**
     * The detections of every track so far, live or ended, as best known now.
     *
     * @throws IllegalStateException unless the tracker was built to keep history
     */
    default List<TrackHistory> histories() {
        throw new IllegalStateException("this tracker keeps no history");
    }

    /** How many scans passed the tracker's work budget, so that an approximation stood in for its method. */
    default long approximateScans() {
        return 0;
    }

    /**
     * Where each live confirmed track is expected at a time that is not before the last scan. Nothing changes.
     *
     * @throws UnsupportedOperationException from a tracker of your own that does not override it
     */
    default List<Track> predict(double time) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot predict");
    }

    /**
     * The tracks that are not confirmed yet, each with the id 0. Nothing changes.
     *
     * @throws UnsupportedOperationException from a tracker of your own that does not override it
     */
    default List<Track> tentative() {
        throw new UnsupportedOperationException(getClass().getName() + " cannot list its tentative tracks");
    }

    /**
     * Adds a confirmed track of a target that is known from elsewhere, and returns its id. It then lives and ends as
     * any other.
     *
     * @param time in seconds, not before the last scan; no later scan may be earlier
     * @param state with all entries of the motion model's state, and any attributes
     * @throws UnsupportedOperationException from a tracker of your own that does not override it
     */
    default long seed(double time, Gaussian state) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot seed a track");
    }

    /**
     * Ends the track of this id, and returns whether there was one. Further detections of its target start a new track.
     *
     * @throws UnsupportedOperationException from a tracker of your own that does not override it
     */
    default boolean drop(long id) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot drop a track");
    }

    /** What keeps the tracker from working, such as sensors from which no track can start; as a rule nothing. */
    default List<String> warnings() {
        return List.of();
    }
}
