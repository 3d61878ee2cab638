package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.List;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.internal.state.StateReader;

/**
 * The self-tuned tracker for scans as they come. It has the model and the engine of a whole run, over a window of
 * recent scans: it may revise the last eight looks, so a track that broke or was swapped has its own id again. It never
 * stops learning, and spreads that work over the scans. The same scans always give the same tracks. Not thread-safe.
 *
 * <pre>{@code
 * LiveTracker tracker = AutoTracker.builder().listener((event, time, track) -> log(event, track.id())).live();
 * for (Scan scan : feed) {
 *     draw(tracker.update(scan));
 * }
 * }</pre>
 *
 * <p>Sensors of bearings alone, and extended targets, have methods of their own behind the same calls.
 *
 * <p>Memory follows the live tracks and the lag, unless history is kept.
 */
public final class LiveTracker implements Tracker {
    private final LiveOptions options;

    /** Bearings are crossed for as long as no sensor fixes a position. */
    private LiveMethod method;

    private boolean started;

    LiveTracker(LiveOptions options) {
        this.options = options;
        method =
                options.extended() ? new LaggedTracker(LaggedTracker.EXTENDED, options) : new WindowTracker(options, 0);
    }

    /** What was given, with the estimates so far. */
    public TrackingModel model() {
        return new TrackingModel(method.model());
    }

    /** The signs that the present tracks may be wrong, such as a range that bearings leave open. */
    public List<Doubt> doubts() {
        List<Doubt> doubts = new ArrayList<>(method.doubts());
        if (method instanceof LaggedTracker && !options.family().attributes().isEmpty()) {
            doubts.add(new Doubt(
                    Doubt.Kind.UNUSED_ATTRIBUTES,
                    "attributes are not merged or weighed while there are bearings alone; read them from each track's detection",
                    Parameter.NOISE));
        }
        return List.copyOf(doubts);
    }

    /** With a lag, it returns the rows of each earlier scan that has now waited so long, each with its own time. */
    @Override
    public List<Track> update(Scan scan) {
        boolean bearings = BearingScan.suits(scan.sensor())
                && BearingFit.suits(options.knowledge().model(), options.family());
        LiveMethod next = method;
        if (!options.extended() && bearings && !started) {
            next = new LaggedTracker(LaggedTracker.BEARINGS, options);
        } else if (!options.extended() && !bearings && method instanceof LaggedTracker before) {
            before.predict(scan.time());
            next = new WindowTracker(options, before.ids());
        }
        List<Track> tracks = next.update(scan);
        method = next;
        started = true;
        return tracks;
    }

    /**
     * At the end of the input: the rows that a lag still holds back. If it has held back all of some point targets',
     * they are those of {@link AutoTracker#run}.
     */
    public List<Track> finish() {
        return method.finish();
    }

    @Override
    public List<Track> tracks() {
        return method.tracks();
    }

    /**
     * Where each track is expected at a time in seconds that is not before the last scan. Hidden tracks are among them,
     * with the chance that they still exist. The covariance leaves out the wildest 2 % of the manoeuvres. With a lag,
     * predictions start from the latest scan, and not from the latest rows.
     */
    @Override
    public List<Track> predict(double time) {
        return method.predict(time);
    }

    @Override
    public List<TrackHistory> histories() {
        if (!options.keepHistory()) {
            throw new IllegalStateException("this tracker keeps no history: build it with keepHistory()");
        }
        return method.histories();
    }

    /**
     * A measurement model or a map of your own cannot be written. It is taken from its sensor's next scan after a
     * restore, so it must stay the same from scan to scan, and several sensors need names.
     */
    @Override
    public byte[] save() {
        return method.save();
    }

    @Override
    public void restore(byte[] saved) {
        boolean bearings = new StateReader(saved).kind().equals(LaggedTracker.BEARINGS);
        LiveMethod restored = options.extended() || bearings
                ? new LaggedTracker(options.extended() ? LaggedTracker.EXTENDED : LaggedTracker.BEARINGS, options)
                : new WindowTracker(options, 0);
        restored.restore(saved);
        method = restored;
        started = !(restored instanceof WindowTracker window) || window.hasStarted();
    }
}
