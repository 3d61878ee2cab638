package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Layer;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.Window;
import org.mtt4j.auto.internal.TrackEvents;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.TrackListener;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Checks;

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
 * <p>Memory follows the live tracks and the lag, unless history is kept.
 */
public final class LiveTracker implements Tracker {
    private final Knowledge given;
    private final MotionFamily family;
    private final double lag;
    private final TrackListener listener;
    private final Function<List<Scan>, List<Trajectory>> offline;
    private final @Nullable Map<Long, List<Hit>> settled;
    private LiveState state;

    LiveTracker(
            Knowledge given,
            MotionFamily family,
            double lag,
            TrackListener listener,
            boolean keepHistory,
            Function<List<Scan>, List<Trajectory>> offline) {
        this.given = given;
        this.family = family;
        this.lag = lag;
        this.listener = listener;
        this.offline = offline;
        settled = keepHistory ? new TreeMap<>() : null;
        state = new LiveState(given, family);
    }

    /** What was given, with the estimates so far. */
    public TrackingModel model() {
        return state.fit == null ? state.given : Estimates.rounded(Estimates.withTypicalRung(state.fit.model()));
    }

    /** With a lag, it returns the rows of each earlier scan that has now waited so long, each with its own time. */
    @Override
    public List<Track> update(Scan scan) {
        state.check(scan);
        state.add(scan, this::settle);
        return release(scan.time() - lag);
    }

    /**
     * At the end of the input: the rows that a lag still holds back. If it has held back all, they are those of {@link
     * AutoTracker#run}.
     */
    public List<Track> finish() {
        if (state.waiting.isEmpty() || state.released > Double.NEGATIVE_INFINITY) {
            return release(Double.POSITIVE_INFINITY);
        }
        List<Trajectory> whole = offline.apply(
                state.waiting.stream().map(LiveState.Waiting::scan).toList());
        state = new LiveState(given, family);
        state.rows.ids = whole.size();
        TrackEvents.replay(whole, listener);
        return whole.stream()
                .flatMap(track -> track.points().stream())
                .sorted(Comparator.comparingDouble(Track::time))
                .toList();
    }

    /** The listener hears of the events last, so that it finds the tracker whole. */
    private List<Track> release(double upTo) {
        List<Track> tracks = new ArrayList<>();
        List<Runnable> events = new ArrayList<>();
        while (!state.waiting.isEmpty() && state.waiting.getFirst().scan().time() <= upTo) {
            tracks.addAll(state.release((event, time, track) -> events.add(() -> listener.on(event, time, track))));
        }
        events.forEach(Runnable::run);
        return Collections.unmodifiableList(tracks);
    }

    @Override
    public List<Track> tracks() {
        return state.rows.known.values().stream()
                .filter(track -> !state.rows.hidden.contains(track.id()))
                .toList();
    }

    /** Hidden tracks are among them. With a lag, they start from the latest scan, and not from the latest rows. */
    @Override
    public List<Track> predict(double time) {
        Checks.forward("prediction", Checks.finite("time", time), state.time);
        Window window = state.window;
        return window == null
                ? List.of()
                : window.open().stream()
                        .filter(last -> state.rows.known.containsKey(last.label))
                        .map(last -> new Track(
                                last.label,
                                time,
                                LiveRows.state(window, last, time),
                                window.scores().existence(last.forward(), window.horizon()),
                                Optional.empty()))
                        .sorted(Comparator.comparingLong(Track::id))
                        .toList();
    }

    private void settle(Node node) {
        if (settled != null) {
            record(node, settled);
        }
    }

    /** A track's detections from before its id are found through the later one that has it. */
    private static void record(Node node, Map<Long, List<Hit>> histories) {
        Node labelled = node;
        while (labelled.label == 0 && labelled.after != null) {
            labelled = labelled.after;
        }
        if (labelled.label != 0) {
            List<Hit> hits = histories.computeIfAbsent(labelled.label, unused -> new ArrayList<>());
            node.hits()
                    .filter(hit -> hits.isEmpty()
                            || (hit.time() >= hits.get(hits.size() - 1).time()
                                    && !hit.equals(hits.get(hits.size() - 1))))
                    .forEach(hits::add);
        }
    }

    @Override
    public List<TrackHistory> histories() {
        if (settled == null) {
            throw new IllegalStateException("this tracker keeps no history: build it with keepHistory()");
        }
        Map<Long, List<Hit>> all = new TreeMap<>();
        settled.forEach((id, hits) -> all.put(id, new ArrayList<>(hits)));
        for (Layer layer : state.window == null ? List.<Layer>of() : state.window.layers()) {
            layer.nodes.forEach(node -> record(node, all));
        }
        return all.entrySet().stream()
                .map(one -> new TrackHistory(one.getKey(), one.getValue()))
                .toList();
    }

    /**
     * A measurement model or a map of your own cannot be written. It is taken from its sensor's next scan after a
     * restore, so it must stay the same from scan to scan, and several sensors need names.
     */
    @Override
    public byte[] save() {
        return SavedLiveState.write(state);
    }

    @Override
    public void restore(byte[] saved) {
        state = SavedLiveState.read(saved, given, family);
        if (settled != null) {
            settled.clear();
        }
    }
}
