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
}
