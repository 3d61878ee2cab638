package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.Window;
import org.mtt4j.auto.internal.TrackEvents;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.TrackListener;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Checks;

/**
 * The live method for point targets that a sensor locates: a {@link Window} under a model that is learnt. Not
 * thread-safe.
 */
final class WindowTracker implements LiveMethod {
    private final GivenParameters given;
    private final FilterFamily family;
    private final double lag;
    private final TrackListener listener;
    private final Function<List<Scan>, List<Trajectory>> offline;
    private final @Nullable Map<Long, List<Hit>> settled;
    private LiveState state;

    /** Its ids follow on so many. */
    WindowTracker(LiveOptions options, long ids) {
        given = options.knowledge();
        family = options.family();
        lag = options.lag();
        listener = options.listener();
        offline = options.offline();
        settled = options.keepHistory() ? new TreeMap<>() : null;
        state = new LiveState(given, family);
        state.rows.ids = ids;
    }

    @Override
    public SceneParameters model() {
        return state.fit == null ? state.given : Estimates.rounded(Estimates.withTypicalRung(state.fit.model()));
    }

    @Override
    public List<Doubt> doubts() {
        return hasStarted() && state.locating().isEmpty() ? List.of(Diagnosis.NO_POSITIONS) : List.of();
    }

    @Override
    public List<Track> update(Scan scan) {
        state.check(scan);
        state.add(scan, this::settle);
        return release(scan.time() - lag);
    }

    @Override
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
        return state.rows.shown();
    }

    @Override
    public List<Track> predict(double time) {
        Checks.forward("prediction", Checks.finite("time", time), state.time);
        Window window = state.window;
        return window == null
                ? List.of()
                : window.open().stream()
                        .filter(last -> state.rows.known.containsKey(state.rows.chains.of(last)))
                        .map(last -> new Track(
                                state.rows.chains.of(last),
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
    private void record(Node node, Map<Long, List<Hit>> histories) {
        Node labelled = node;
        while (state.rows.chains.of(labelled) == 0 && labelled.after != null) {
            labelled = labelled.after;
        }
        if (state.rows.chains.of(labelled) != 0) {
            List<Hit> hits = histories.computeIfAbsent(state.rows.chains.of(labelled), unused -> new ArrayList<>());
            node.hits()
                    .filter(hit -> hits.isEmpty()
                            || (hit.time() >= hits.get(hits.size() - 1).time()
                                    && !hit.equals(hits.get(hits.size() - 1))))
                    .forEach(hits::add);
        }
    }

    @Override
    public List<TrackHistory> histories() {
        Map<Long, List<Hit>> all = new TreeMap<>();
        Objects.requireNonNull(settled).forEach((id, hits) -> all.put(id, new ArrayList<>(hits)));
        for (ScanNodes layer : state.window == null ? List.<ScanNodes>of() : state.window.layers()) {
            layer.nodes.forEach(node -> record(node, all));
        }
        return all.entrySet().stream()
                .map(one -> new TrackHistory(one.getKey(), one.getValue()))
                .toList();
    }

    @Override
    public byte[] save() {
        return SavedLiveState.write(state);
    }

    @Override
    public void restore(byte[] saved) {
        state = SavedLiveState.read(saved, given, family);
    }

    boolean hasStarted() {
        return !state.sources.isEmpty();
    }
}
