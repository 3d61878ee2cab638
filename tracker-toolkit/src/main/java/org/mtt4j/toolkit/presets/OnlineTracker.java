package org.mtt4j.toolkit.presets;

import java.util.List;
import java.util.Optional;
import org.mtt4j.auto.Doubt;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackListener;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.tracking.OutOfSequenceTracker;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * The live tracker that settings describe; it learns what they leave open. For the method {@code auto} it is a
 * {@link org.mtt4j.auto.LiveTracker}. Any other method estimates its settings from the first scans. With
 * {@link Setting#REORDER} and neither a lag nor a listener, which could not be taken back, it takes scans that are so
 * many seconds late, as an {@link OutOfSequenceTracker} does. Not thread-safe.
 */
public final class OnlineTracker implements Tracker {
    private final OrderedTracker ordered;
    private final double longestDelay;

    /** The same, or what wraps it for late scans. */
    private Tracker front;

    OnlineTracker(Settings given, Optional<TrackListener> listener) {
        ordered = new OrderedTracker(given, listener);
        longestDelay = given.number(Setting.LAG, 0) > 0 || listener.isPresent() ? 0 : given.number(Setting.REORDER, 0);
        front = wrapped();
    }

    private Tracker wrapped() {
        return longestDelay > 0 ? OutOfSequenceTracker.of(ordered, longestDelay) : ordered;
    }

    /** The given settings with the estimates so far. */
    public Settings settings() {
        return ordered.settings();
    }

    /** With a lag, it returns the rows of each earlier scan that has now waited so long, each with its own time. */
    @Override
    public List<Track> update(Scan scan) {
        return front.update(scan);
    }

    /** The signs that the present tracks may be wrong. */
    public List<Doubt> doubts() {
        return ordered.doubts();
    }

    /** At the end of the input: the rows that a lag still holds back. */
    public List<Track> finish() {
        return ordered.finish();
    }

    @Override
    public List<Track> tracks() {
        return front.tracks();
    }

    @Override
    public List<Track> predict(double time) {
        return front.predict(time);
    }

    @Override
    public List<Track> tentative() {
        return front.tentative();
    }

    /**
     * Throws an {@link IllegalStateException} before the first scan, and while a named method is still learning its
     * settings.
     */
    @Override
    public long seed(double time, Gaussian state) {
        return front.seed(time, state);
    }

    /** Throws an {@link IllegalStateException} while a named method is still learning its settings. */
    @Override
    public boolean drop(long id) {
        return front.drop(id);
    }

    @Override
    public List<String> warnings() {
        return front.warnings();
    }

    @Override
    public long approximateScans() {
        return front.approximateScans();
    }

    /**
     * Throws an {@link IllegalStateException} for a measurement model of your own that changes from scan to scan. One
     * that stays the same is taken from its sensor's next scan after a restore.
     */
    @Override
    public byte[] save() {
        return front.save();
    }

    @Override
    public void restore(byte[] saved) {
        if (longestDelay == 0 || !new StateReader(saved).kind().startsWith("online")) {
            front.restore(saved);
            return;
        }
        // A state that was saved without late scans.
        ordered.restore(saved);
        front = wrapped();
    }
}
