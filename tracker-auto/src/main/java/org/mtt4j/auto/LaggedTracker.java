package org.mtt4j.auto;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.mtt4j.assoc.internal.sensors.SensorNames;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * A live tracker around an {@link Estimator}: it holds rows back for the lag, and keeps ids and events. Not
 * thread-safe.
 */
final class LaggedTracker implements LiveMethod {
    /** Of saved states, for bearings and for extended targets. */
    static final String BEARINGS = "the self-tuned tracker of bearings";

    static final String EXTENDED = "the self-tuned tracker of extended targets";

    private final String kind;
    private final LiveOptions options;
    private final Estimator estimator;
    private final SensorNames names = new SensorNames();
    private final Map<String, Sensor> sensors = new LinkedHashMap<>();
    private final SavedSensors savedSensors = new SavedSensors();
    private final Deque<Map.Entry<String, Scan>> waiting = new ArrayDeque<>();
    private final LiveRows rows = new LiveRows();
    private final Map<Long, List<Hit>> histories = new TreeMap<>();
    private SceneParameters given;
    private double time = Double.NEGATIVE_INFINITY;

    LaggedTracker(String kind, LiveOptions options) {
        this.kind = kind;
        this.options = options;
        estimator = kind.equals(BEARINGS) ? new LiveBearings() : new ExtendedTargets();
        given = options.knowledge().model();
    }

    /** The ids that it has given out. */
    long ids() {
        return rows.ids;
    }

    @Override
    public List<Track> update(Scan scan) {
        Checks.forward("scan", scan.time(), time);
        estimator.check(scan);
        if (!sensors.containsKey(scan.sensor().name())) {
            SceneParameters known =
                    options.knowledge().with(given, new Source(0, scan.sensor().name(), scan.sensor()), List.of(scan));
            known.each(scan.sensor().name(), Key.NOISE, scan.sensor().model().dimension());
            if (kind.equals(EXTENDED)) {
                ExtendedTargets.check(known, options.family());
            }
        }
        String name = names.next(scan);
        if (sensors.putIfAbsent(name, scan.sensor()) == null) {
            given = options.knowledge().with(given, new Source(0, name, scan.sensor()), List.of(scan));
        }
        savedSensors.resolve(name, scan.sensor());
        time = scan.time();
        waiting.add(Map.entry(name, scan));
        estimator.add(scan, name, given, waiting.getFirst().getValue().time());
        return release(time - options.lag());
    }

    @Override
    public List<Track> finish() {
        return release(Double.POSITIVE_INFINITY);
    }

    private List<Track> release(double upTo) {
        List<Track> tracks = new ArrayList<>();
        List<Runnable> events = new ArrayList<>();
        while (!waiting.isEmpty() && waiting.getFirst().getValue().time() <= upTo) {
            Scan scan = waiting.removeFirst().getValue();
            List<Track> own = estimator.at(scan, () -> ++rows.ids).stream()
                    .sorted(Comparator.comparingLong(Track::id))
                    .toList();
            rows.note(
                    scan.time(),
                    own,
                    true,
                    Optional.of(predict(time).stream().map(Track::id).collect(Collectors.toSet())),
                    (event, at, track) -> events.add(() -> options.listener().on(event, at, track)));
            for (Track track : options.keepHistory() ? own : List.<Track>of()) {
                track.detection()
                        .ifPresent(seen -> histories
                                .computeIfAbsent(track.id(), unused -> new ArrayList<>())
                                .add(new Hit(scan.time(), scan.sensor(), seen)));
            }
            tracks.addAll(own);
        }
        events.forEach(Runnable::run);
        return Collections.unmodifiableList(tracks);
    }

    @Override
    public List<Track> tracks() {
        return rows.shown();
    }

    @Override
    public List<Track> predict(double at) {
        Checks.forward("prediction", Checks.finite("time", at), time);
        return estimator.predict(at).stream()
                .sorted(Comparator.comparingLong(Track::id))
                .toList();
    }

    @Override
    public SceneParameters model() {
        return Estimates.rounded(estimator.model(given));
    }

    @Override
    public List<Doubt> doubts() {
        return estimator.doubts();
    }

    @Override
    public List<TrackHistory> histories() {
        return histories.entrySet().stream()
                .map(one -> new TrackHistory(one.getKey(), one.getValue()))
                .toList();
    }

    @Override
    public byte[] save() {
        StateWriter out = new StateWriter(kind);
        BiConsumer<String, Sensor> sensor = SavedSensors.writer(out);
        BiConsumer<String, Scan> scans = SavedLiveState.scanWriter(out, sensor);
        given.write(out);
        out.number(time).list(sensors.entrySet(), one -> scans.accept(one.getKey(), Scan.of(0, one.getValue())));
        out.list(waiting, one -> scans.accept(one.getKey(), one.getValue()));
        rows.write(out);
        estimator.write(out, scans);
        return out.finish();
    }

    /** For a tracker that has had no scan. */
    @Override
    public void restore(byte[] saved) {
        StateReader in = new StateReader(saved, kind);
        Supplier<Map.Entry<String, Scan>> scans = SavedLiveState.scanReader(in, savedSensors.reader(in));
        given = SceneParameters.read(in);
        time = in.number();
        for (Map.Entry<String, Scan> first : in.list(scans)) {
            sensors.put(first.getKey(), first.getValue().sensor());
            names.expect(first.getValue().sensor());
        }
        waiting.addAll(in.list(scans));
        rows.read(in);
        estimator.read(in, scans, given);
        in.finish();
    }
}
