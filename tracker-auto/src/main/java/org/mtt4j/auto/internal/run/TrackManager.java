package org.mtt4j.auto.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mtt4j.assoc.internal.sensors.SensorNames;
import org.mtt4j.auto.internal.bearings.BearingFit;
import org.mtt4j.auto.internal.bearings.BearingScan;
import org.mtt4j.auto.internal.bearings.LiveBearings;
import org.mtt4j.auto.internal.extended.ExtendedTargets;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.GivenParameters;
import org.mtt4j.auto.internal.model.NamedScan;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.points.LivePoints;
import org.mtt4j.auto.internal.points.SavedPoints;
import org.mtt4j.auto.internal.state.DetectionKey;
import org.mtt4j.auto.internal.state.LiveMethod;
import org.mtt4j.auto.internal.state.LiveState;
import org.mtt4j.auto.internal.state.SavedScans;
import org.mtt4j.auto.internal.state.TrackEvents;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.TrackListener;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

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
        LiveMethod next = methodFor(scan);
        SceneParameters given = check(named, next);
        List<Track> rows = accept(named, given, next);
        method.link(named);
        method.revise(named);
        rows.addAll(report(scan.time() - options.lag));
        return tell(rows);
    }

    /** Bearings are triangulated for as long as no other sensor has scanned. */
    private LiveMethod methodFor(Scan scan) {
        boolean bearings = !options.extended
                && BearingScan.suits(scan.sensor())
                && BearingFit.suits(options.given.model(), options.family);
        if (bearings && sensors.isEmpty()) {
            return new LiveBearings(state);
        }
        return !bearings && method instanceof LiveBearings ? new LivePoints(state, options.family) : method;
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
            if (method instanceof LiveBearings bearings && !bearings.found().isEmpty()) {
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
            LiveMethod.Report report = method.report(scan);
            state.tracks.note(scan.time(), report, this::queue);
            rows.addAll(report.rows());
        }
        return rows;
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
        return method.predict(time).stream()
                .sorted(Comparator.comparingLong(Track::id))
                .toList();
    }

    public List<TrackHistory> histories() {
        return state.histories.with(method);
    }

    public byte[] save() {
        StateWriter out = new StateWriter(method.kind());
        SavedScans scans = new SavedScans(out);
        state.given.write(out);
        out.number(state.time)
                .list(sensors.entrySet(), one -> scans.write(new NamedScan(one.getKey(), one.getValue())));
        out.list(state.waiting, scans::write);
        state.tracks.write(out);
        method.write(out, scans);
        return out.finish();
    }

    public static TrackManager restore(Options options, byte[] saved) {
        TrackManager manager = new TrackManager(options);
        LiveState state = manager.state;
        if (!options.extended && new StateReader(saved).kind().equals(LiveBearings.KIND)) {
            manager.method = new LiveBearings(state);
        }
        StateReader in = new StateReader(saved, manager.method.kind());
        state.given = SceneParameters.read(in);
        if (in.version() < 3 && manager.method instanceof LivePoints points) {
            SavedPoints.readVersion2(points, in)
                    .forEach(source -> manager.sensors.put(source.name(), Scan.of(0, source.sensor())));
        } else {
            state.time = in.number();
            state.restored.list(in).forEach(first -> manager.sensors.put(first.name(), first.scan()));
            state.waiting.addAll(state.restored.list(in));
            state.tracks.read(in);
            manager.method.read(in);
        }
        in.finish();
        manager.sensors.values().forEach(manager.names::expect);
        return manager;
    }
}
