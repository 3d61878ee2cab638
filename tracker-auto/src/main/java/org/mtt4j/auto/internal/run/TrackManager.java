package org.mtt4j.auto.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    /** By name, each sensor as in its first scan. */
    private final Map<String, Sensor> sensors = new LinkedHashMap<>();

    private LiveMethod method;

    public TrackManager(Options options) {
        this.options = options;
        state = new LiveState(options.given.model(), options.keepHistory);
        method = options.extended ? new ExtendedTargets(state, options.family) : new LivePoints(state, options.family);
    }

    public List<Track> update(Scan scan) {
        LiveMethod next = methodFor(scan);
        NamedScan named = new NamedScan(names.nameOf(scan), scan);
        SceneParameters given = check(named, next);
        List<Runnable> events = new ArrayList<>();
        List<Track> rows = handOver(next, events);
        accept(named, given);
        method.link(named);
        method.revise(named);
        rows.addAll(report(scan.time() - options.lag, events));
        return tell(rows, events);
    }

    /** Bearings are crossed for as long as no other sensor has scanned. */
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
        Scans.requireFit(
                sensor,
                sensors.getOrDefault(named.name(), sensor),
                sensors.isEmpty() ? sensor : sensors.values().iterator().next());
        if (isNew) {
            given.configuration(named.name()).apply(sensor);
        }
        if (sensor.hasClutter() || sensor.hasBirths()) {
            scan.detections().forEach(sensor::clutterDensity);
            scan.detections().forEach(sensor::birthDensity);
        }
        return given;
    }

    /** A new method takes over the scans that wait. If the old one has tracks in them, it reports those first. */
    private List<Track> handOver(LiveMethod next, List<Runnable> events) {
        if (next.equals(method)) {
            return new ArrayList<>();
        }
        boolean hasTracks =
                method instanceof LiveBearings bearings && !bearings.found().isEmpty();
        List<Track> rows = report(hasTracks ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY, events);
        method = next;
        state.waiting.forEach(next::link);
        return rows;
    }

    private void accept(NamedScan named, SceneParameters given) {
        sensors.putIfAbsent(names.next(named.scan()), named.scan().sensor());
        state.restored.resolve(named);
        state.given = given;
        state.time = named.time();
        state.waiting.add(named);
    }

    /** The rows of the scans that wait, up to and with this time. */
    private List<Track> report(double upTo, List<Runnable> events) {
        List<Track> rows = new ArrayList<>();
        while (!state.waiting.isEmpty() && state.waiting.getFirst().time() <= upTo) {
            Scan scan = state.waiting.removeFirst().scan();
            LiveMethod.Report report = method.report(scan);
            state.tracks.note(
                    scan.time(),
                    report,
                    (event, time, track) -> events.add(() -> options.listener.on(event, time, track)));
            rows.addAll(report.rows());
        }
        return rows;
    }

    /** The listener hears of the events last, so that it finds the tracker whole. */
    private static List<Track> tell(List<Track> rows, List<Runnable> events) {
        events.forEach(Runnable::run);
        return Collections.unmodifiableList(rows);
    }

    /** The rows that the lag still holds back. */
    public List<Track> finish() {
        List<Runnable> events = new ArrayList<>();
        return tell(report(Double.POSITIVE_INFINITY, events), events);
    }

    /** All scans so far, if they are of points and the lag has held back every one. */
    public Optional<List<Scan>> wholeInput() {
        boolean whole = method instanceof LivePoints points && points.hasReportedNothing() && !state.waiting.isEmpty();
        return Optional.of(state.waiting.stream().map(NamedScan::scan).toList()).filter(scans -> whole);
    }

    /** Takes the tracks and the model of an offline run over the {@link #wholeInput} as its own. Returns their rows. */
    public List<Track> adopt(List<Trajectory> tracks, SceneParameters model) {
        Map<List<Object>, Sensor> sensorOf = new HashMap<>();
        state.waiting.forEach(one -> one.scan()
                .detections()
                .forEach(seen ->
                        sensorOf.put(List.of(one.time(), seen), one.scan().sensor())));
        List<Track> rows = tracks.stream()
                .flatMap(track -> track.points().stream())
                .sorted(Comparator.comparingDouble(Track::time))
                .toList();
        for (Track row : rows) {
            row.detection()
                    .ifPresent(seen -> state.histories.add(
                            row.id(),
                            new Hit(
                                    row.time(),
                                    Objects.requireNonNull(sensorOf.get(List.of(row.time(), seen))),
                                    seen)));
        }
        state.histories.closedUntil = Math.max(state.histories.closedUntil, state.time);
        state.tracks.ids = tracks.size();
        tracks.forEach(track -> state.tracks.known.put(track.id(), track.last()));
        ((LivePoints) method).adopt(rows, model);
        state.waiting.clear();
        return tell(rows, List.of(() -> TrackEvents.replay(tracks, options.listener)));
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
                .list(sensors.entrySet(), one -> scans.write(new NamedScan(one.getKey(), Scan.of(0, one.getValue()))));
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
            points.readVersion2(in).forEach(source -> manager.sensors.put(source.name(), source.sensor()));
        } else {
            state.time = in.number();
            state.restored
                    .list(in)
                    .forEach(first ->
                            manager.sensors.put(first.name(), first.scan().sensor()));
            state.waiting.addAll(state.restored.list(in));
            state.tracks.read(in);
            manager.method.read(in);
        }
        in.finish();
        manager.sensors.values().forEach(manager.names::expect);
        return manager;
    }
}
