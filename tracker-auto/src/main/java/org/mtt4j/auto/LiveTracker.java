package org.mtt4j.auto;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mtt4j.auto.internal.run.TrackManager;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.Tracker;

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
 * <p>One moving sensor of bearings, and extended targets, have methods of their own behind the same calls. Those cannot
 * seed tracks or list tentative ones, and extended targets cannot be dropped.
 *
 * <p>Memory follows the live tracks and the lag, unless history is kept.
 */
public final class LiveTracker implements Tracker {
    private final TrackManager.Options options;
    private final Function<List<Scan>, AutoTracker.Result> offline;
    private TrackManager manager;

    /** The run with which {@link #finish} answered, until the next scan. */
    private AutoTracker.@Nullable Result whole;

    LiveTracker(TrackManager.Options options, Function<List<Scan>, AutoTracker.Result> offline) {
        this.options = options;
        this.offline = offline;
        manager = new TrackManager(options);
    }

    /** What was given, with the estimates so far. */
    public TrackingModel model() {
        return whole != null
                ? whole.model()
                : TrackingModel.rounded(manager.method().model());
    }

    /**
     * The signs that the present tracks may be wrong, such as a range that bearings leave open. It links the recent
     * scans anew, which costs as much as some tens of updates, so do not call it after each.
     */
    public List<Doubt> doubts() {
        return whole != null ? whole.doubts() : Diagnosis.of(manager, options.family());
    }

    /** With a lag, it returns the rows of each earlier scan that has now waited so long, each with its own time. */
    @Override
    public List<Track> update(Scan scan) {
        List<Track> rows = manager.update(scan);
        whole = null;
        return rows;
    }

    /**
     * At the end of the input: the rows that a lag still holds back. If it has held back every scan of point targets,
     * the rows, histories, model and doubts are those of {@link AutoTracker#run}. Tracks that may go on are not ended,
     * and keep their ids if further scans follow.
     */
    public List<Track> finish() {
        Optional<AutoTracker.Result> run = manager.wholeInput().map(offline);
        if (run.isEmpty()) {
            return manager.finish();
        }
        whole = run.get();
        return manager.adopt(whole.trajectories(), whole.model().parameters);
    }

    @Override
    public List<Track> tracks() {
        return manager.tracks();
    }

    /**
     * Where each track is expected at a time in seconds that is not before the last scan. Hidden tracks are among them,
     * with the chance that they still exist. The covariance leaves out the wildest 2 % of the manoeuvres. With a lag,
     * predictions start from the latest scan, and not from the latest rows.
     */
    @Override
    public List<Track> predict(double time) {
        return manager.predict(time);
    }

    @Override
    public List<Track> tentative() {
        return manager.method().tentative();
    }

    /**
     * The state is a position and a velocity. The track goes straight on for up to twelve looks, and passes its
     * id to the first track that detections start near it or under its name.
     */
    @Override
    public long seed(double time, Gaussian state) {
        return manager.seed(time, state);
    }

    @Override
    public boolean drop(long id) {
        return manager.drop(id);
    }

    /** The messages of its {@link #doubts}, at their cost. */
    @Override
    public List<String> warnings() {
        return doubts().stream().map(Doubt::message).toList();
    }

    @Override
    public List<TrackHistory> histories() {
        if (!options.keepHistory()) {
            throw new IllegalStateException("this tracker keeps no history: build it with keepHistory()");
        }
        return manager.histories();
    }

    /**
     * A measurement model or a map of your own cannot be written. It is taken from its sensor's next scan after a
     * restore, so it must stay the same from scan to scan, and several sensors need names. Until that scan, the
     * tracker links and reports, but neither revises nor learns.
     */
    @Override
    public byte[] save() {
        return manager.save();
    }

    @Override
    public void restore(byte[] saved) {
        manager = TrackManager.restore(options, saved);
        whole = null;
    }
}
