package org.mtt4j.auto.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mtt4j.assoc.internal.sensors.SensorNames;
import org.mtt4j.auto.internal.extended.ExtendedTargets;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.GivenParameters;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.observer.LiveObserver;
import org.mtt4j.auto.internal.observer.Observer;
import org.mtt4j.auto.internal.points.LivePoints;
import org.mtt4j.auto.internal.points.SavedPoints;
import org.mtt4j.auto.internal.state.LiveMethod;
import org.mtt4j.auto.internal.state.LiveState;
import org.mtt4j.auto.internal.state.TrackEvents;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.TrackListener;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.models.NamedScan;
import org.mtt4j.core.internal.models.SavedScans;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.DetectionKey;
import org.mtt4j.core.internal.tracking.Names;

/**
 * Runs a live tracker around its {@link LiveMethod}: it checks and names each scan, holds rows back for the lag, and
 * keeps ids, events, histories and the saved state. Not thread-safe.
 */
public final class TrackManager {
    /**
     * What the builder was told.
     *
     * @param given what is known of the scene
     * @param family of the motion
     * @param lag in seconds
     * @param listener of the events
     * @param keepHistory whether the tracks' detections are kept
     * @param extended whether a target gives many detections in a scan
     */
    public record Options(
            GivenParameters given,
            FilterFamily family,
            double lag,
            TrackListener listener,
            boolean keepHistory,
            boolean extended) {}

    private final Options options;
    private final LiveState state;
    private final SensorNames names = new SensorNames();

    /** By name, each sensor as in its first scan, with the time of its last. */
    private final Map<String, Scan> sensors = new LinkedHashMap<>();

    /** What the listener is yet to hear. */
    private final List<Runnable> events = new ArrayList<>();

    private LiveMethod method;

    public TrackManager(Options options) {
        this.options = options;
        state = new LiveState(options.given.model(), options.keepHistory);
        method = options.extended ? new ExtendedTargets(state, options.family) : new LivePoints(state, options.family);
    }

    /** Check, link, revise, report. */
    public List<Track> update(Scan scan) {
        NamedScan named = new NamedScan(names.nameOf(scan), scan);
        LiveMethod next = methodFor(named);
        SceneParameters given = check(named, next);
        List<Track> rows = accept(named, given, next);
        method.link(named);
        method.revise(named);
        rows.addAll(report(scan.time() - options.lag));
        return tell(rows);
    }

    /** One moving sensor of bearings has its own method, from its first move until a sensor elsewhere scans. */
    private LiveMethod methodFor(NamedScan named) {
        Sensor sensor = named.scan().sensor();
        boolean isNew = !sensors.containsKey(named.name());
        if (method instanceof LivePoints points
                ? !points.lacksPositions() || state.tracks.ids > 0
                : !(method instanceof LiveObserver) || !isNew) {
            return method;
        }
        List<Sensor> first = Stream.concat(
                        sensors.values().stream().map(Scan::sensor), isNew ? Stream.of(sensor) : Stream.empty())
                .toList();
        boolean observer = Observer.made(first, List.of(sensor), options.family);
        if (observer == method instanceof LiveObserver) {
            return method;
        }
        return observer ? new LiveObserver(state, options.family) : new LivePoints(state, options.family);
    }

    /** All that can refuse a scan, so that nothing has changed when it does. Returns what is given with this scan. */
    private SceneParameters check(NamedScan named, LiveMethod next) {
        Scan scan = named.scan();
        Sensor sensor = scan.sensor();
        Checks.forward("scan", scan.time(), state.time);
        boolean isNew = !sensors.containsKey(named.name());
        SceneParameters given = isNew ? options.given.with(state.given, named.name(), List.of(scan)) : state.given;
        next.check(named, given);
        Scan first = sensors.values().stream().findFirst().orElse(scan);
        Scans.requireFit(scan, sensors.getOrDefault(named.name(), scan).sensor(), first.sensor());
        if (isNew) {
            given.configuration(named.name()).apply(sensor);
        }
        if (sensor.hasClutter() || sensor.hasBirths()) {
            scan.detections().forEach(sensor::clutterDensity);
            scan.detections().forEach(sensor::birthDensity);
        }
        return given;
    }

    /**
     * Takes a checked scan. A new method takes over the scans that wait; if the old one has tracks in them, it reports
     * those first, and they are returned.
     */
    private List<Track> accept(NamedScan named, SceneParameters given, LiveMethod next) {
        List<Track> rows = new ArrayList<>();
        if (!next.equals(method)) {
            if (!state.tracks.known.isEmpty()) {
                rows = report(Double.POSITIVE_INFINITY);
            }
            method = next;
            state.waiting.forEach(next::link);
        }
        Sensor first = sensors.getOrDefault(named.name(), named.scan()).sensor();
        sensors.put(names.next(named.scan()), Scan.of(named.time(), first));
        state.restored.resolve(named);
        state.given = given;
        state.time = named.time();
        state.waiting.add(named);
        return rows;
    }

    /** The rows of the scans that wait, up to and including this time. */
    private List<Track> report(double upTo) {
        List<Track> rows = new ArrayList<>();
        while (!state.waiting.isEmpty() && state.waiting.getFirst().time() <= upTo) {
            Scan scan = state.waiting.removeFirst().scan();
            LiveMethod.Report report = state.seeds.addedTo(method.report(scan), scan.time(), this::period);
            state.tracks.note(scan.time(), report, this::queue);
            rows.addAll(report.rows());
        }
        return rows;
    }

    private double period() {
        SceneParameters model = method.model();
        return model.has(Key.PERIOD) ? model.period() : Double.POSITIVE_INFINITY;
    }

    /** Returns the id of a track that waits for its target's detections. */
    public long seed(double time, Gaussian estimate) {
        Checks.forward("seed", Checks.finite("time", time), state.time);
        if (!(method instanceof LivePoints)) {
            throw new UnsupportedOperationException(method.kind() + " cannot seed a track");
        }
        int axes = sensors.values().stream()
                .mapToInt(scan -> scan.sensor().model().axes())
                .findFirst()
                .orElse(estimate.dimension() / 2);
        Checks.dimension("a seeded position and velocity", estimate.dimension(), 2 * Math.max(1, axes));
        Names.checkFree(
                estimate.attributes().get(Attribute.IDENTITY).orElse(null), state.tracks.shown(), method.tentative());
        Track seed = new Track(state.tracks.newId(), time, estimate, 1, Optional.empty());
        state.seeds.add(seed, axes);
        state.time = time;
        state.tracks.note(time, new LiveMethod.Report(List.of(seed), false, Optional.empty()), this::queue);
        tell(List.of());
        return seed.id();
    }

    public boolean drop(long id) {
        if (!state.tracks.known.containsKey(id)) {
            return false;
        }
        if (!state.seeds.remove(id)) {
            method.drop(id);
        }
        state.tracks.end(id, state.time, this::queue);
        tell(List.of());
        return true;
    }

    /** Each sensor as in its first scan. */
    public List<Sensor> sensors() {
        return sensors.values().stream().map(Scan::sensor).toList();
    }

    private void queue(TrackListener.Event event, double time, Track track) {
        events.add(() -> options.listener.on(event, time, track));
    }

    /** The listener hears of the events last, so that it finds the tracker whole. */
    private List<Track> tell(List<Track> rows) {
        List<Runnable> due = List.copyOf(events);
        events.clear();
        due.forEach(Runnable::run);
        return Collections.unmodifiableList(rows);
    }

    /** The rows that the lag still holds back. */
    public List<Track> finish() {
        return tell(report(Double.POSITIVE_INFINITY));
    }

    /** All scans so far, if they are of points and the lag has held back every one. */
    public Optional<List<Scan>> wholeInput() {
        boolean whole = method instanceof LivePoints points && points.hasReportedNothing() && !state.waiting.isEmpty();
        return whole ? Optional.of(state.waiting.stream().map(NamedScan::scan).toList()) : Optional.empty();
    }

    /** Takes the tracks and the model of an offline run over the {@link #wholeInput} as its own. Returns their rows. */
    public List<Track> adopt(List<Trajectory> tracks, SceneParameters model) {
        Map<DetectionKey, Hit> hits = new HashMap<>();
        new Scans(List.copyOf(state.waiting))
                .hits()
                .forEach(hit -> hits.put(new DetectionKey(hit.time(), hit.detection()), hit));
        List<Track> rows = tracks.stream()
                .flatMap(track -> track.points().stream())
                .sorted(Comparator.comparingDouble(Track::time))
                .toList();
        for (Track row : rows) {
            row.detection()
                    .map(seen -> hits.get(new DetectionKey(row.time(), seen)))
                    .ifPresent(hit -> state.histories.add(row.id(), hit));
        }
        state.histories.closedUntil = Math.max(state.histories.closedUntil, state.time);
        state.tracks.ids = tracks.size();
        tracks.forEach(track -> state.tracks.known.put(track.id(), track.last()));
        LiveMethod.Report left = ((LivePoints) method).adopt(rows, model);
        state.waiting.clear();
        state.tracks.known.keySet().retainAll(left.alive().orElseThrow());
        TrackEvents.replay(tracks, (event, time, track) -> {
            // A track that may go on has not ended.
            if (event != TrackListener.Event.ENDED || !state.tracks.known.containsKey(track.id())) {
                queue(event, time, track);
            }
        });
        state.tracks.note(state.time, left, this::queue);
        return tell(rows);
    }

    public LiveMethod method() {
        return method;
    }

    public List<Track> tracks() {
        return state.tracks.shown();
    }

    public List<Track> predict(double time) {
        Checks.forward("prediction", Checks.finite("time", time), state.time);
        return Stream.concat(method.predict(time).stream(), state.seeds.at(time).stream())
                .sorted(Comparator.comparingLong(Track::id))
                .toList();
    }

    public List<TrackHistory> histories() {
        return state.histories.with(method);
    }

    public byte[] save() {
        StateWriter out = new StateWriter(method.kind());
        SavedScans scans = new SavedScans(out, method::places);
        state.given.write(out);
        out.number(state.time)
                .list(sensors.entrySet(), one -> scans.write(new NamedScan(one.getKey(), one.getValue())));
        out.list(state.waiting, scans::write);
        state.tracks.write(out);
        state.seeds.write(out);
        method.write(out, scans);
        return out.finish();
    }

    public static TrackManager restore(Options options, byte[] saved) {
        TrackManager manager = new TrackManager(options);
        LiveState state = manager.state;
        String kind = options.extended ? "" : new StateReader(saved).kind();
        boolean oldBearings = kind.equals(SavedBearings.KIND);
        if (kind.equals(LiveObserver.KIND)) {
            manager.method = new LiveObserver(state, options.family);
        }
        StateReader in = new StateReader(saved, oldBearings ? kind : manager.method.kind());
        state.given = SceneParameters.read(in);
        if (in.version() < 3 && !oldBearings && manager.method instanceof LivePoints points) {
            SavedPoints.readVersion2(points, in)
                    .forEach(source -> manager.sensors.put(source.name(), Scan.of(0, source.sensor())));
        } else {
            state.time = in.number();
            state.restored.list(in).forEach(first -> manager.sensors.put(first.name(), first.scan()));
            state.waiting.addAll(state.restored.list(in));
            state.tracks.read(in);
            state.seeds.read(in);
            if (oldBearings) {
                manager.method = SavedBearings.read(in, state, options.family);
            } else {
                manager.method.read(in);
            }
        }
        in.finish();
        manager.sensors.values().forEach(manager.names::expect);
        return manager;
    }
}
