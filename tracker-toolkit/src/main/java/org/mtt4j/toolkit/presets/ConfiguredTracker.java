package org.mtt4j.toolkit.presets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mtt4j.assoc.internal.sensors.RepeatDetector;
import org.mtt4j.auto.internal.state.IdMatcher;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.TrackRows;
import org.mtt4j.toolkit.internal.SavedSettings;
import org.mtt4j.toolkit.internal.SensorSettings;
import org.mtt4j.toolkit.internal.SettingValues;
import org.mtt4j.toolkit.internal.Space;
import org.mtt4j.toolkit.internal.Trackers;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** One tracker under complete settings, with the ids that the outside knows its tracks by. */
final class ConfiguredTracker {
    /** How many more ids than tracks are kept, for tracks that are hidden for a while. */
    private static final int SPARE_IDS = 1000;

    final Settings settings;
    private final Space space;
    private final Tracker tracker;
    private final SensorSettings sensors;
    private final Map<String, Boolean> known = new HashMap<>();

    /** Least recently seen first. */
    private final Map<Long, Long> outsideId = new LinkedHashMap<>();

    /** For each sensor that repeats positions: those of its last scan, and the track that took each; id 0 for none. */
    private final Map<String, RepeatDetector<Track>> held = new TreeMap<>();

    private boolean renumbered;
    private long ids;
    private int mostTracks;

    ConfiguredTracker(Settings settings, Space space) {
        this.settings = settings;
        this.space = space;
        tracker = Trackers.builder(settings, space).build();
        sensors = new SensorSettings(settings);
    }

    boolean knows(Sensor sensor) {
        return known.computeIfAbsent(sensor.name(), name -> SettingValues.areComplete(settings, name));
    }

    long ids() {
        return ids;
    }

    long approximateScans() {
        return tracker.approximateScans();
    }

    /**
     * Goes through scans that an earlier tracker has answered, and takes over its ids for the tracks that have the same
     * detections.
     */
    void replay(List<BufferedScan> buffer, long idsSoFar) {
        Map<Long, Long> insideId = new HashMap<>();
        for (BufferedScan buffered : buffer) {
            if (knows(buffered.scan().sensor())) {
                for (Track track : update(buffered.scan())) {
                    buffered.idOf(track).ifPresent(id -> insideId.put(id, track.id()));
                }
            }
        }
        Set<Long> live = tracker.tracks().stream().map(Track::id).collect(Collectors.toSet());
        IdMatcher<Long, Long> matcher = new IdMatcher<>((outside, inside) -> outsideId.put(inside, outside));
        new TreeMap<>(insideId)
                .forEach((outside, inside) -> matcher.offer(outside, live.contains(inside) ? inside : null));
        held.clear();
        ids = idsSoFar;
        renumbered = true;
    }

    List<Track> update(Scan whole) {
        String name = whole.sensor().name();
        if (whole.sensor().model().dimension() > 1 && repeats(name)) {
            return updateWithStale(whole, held.computeIfAbsent(name, unused -> new RepeatDetector<>()));
        }
        Scan scan = sensors.apply(whole);
        return numbered(tracker.update(
                scan.detections().size() < 2 || scan.sensor().scans()
                        ? scan
                        : new Scan(
                                scan.time(),
                                scan.sensor(),
                                new RepeatDetector<Detection>()
                                        .take(scan, true, report -> report, (original, copy) -> {}))));
    }

    /** The tracker gets the new positions alone, and each stale one stays with the track that took it first. */
    private List<Track> updateWithStale(Scan whole, RepeatDetector<Track> repeats) {
        double time = whole.time();
        Gaussian none = Gaussian.adopt(new double[0], new double[0]);
        Map<Track, Detection> stale = new LinkedHashMap<>();
        List<Detection> fresh = repeats.take(
                whole, false, detection -> new Track(0, time, none, 0, Optional.of(detection)), stale::put);
        stale.keySet().removeIf(owner -> owner.id() == 0);
        Map<Long, Track> tracks = new TreeMap<>();
        numbered(tracker.update(new Scan(
                        time, blindTo(sensors.apply(whole.sensor()), List.copyOf(stale.keySet()), time), fresh)))
                .forEach(track -> tracks.put(track.id(), track));
        stale.forEach((owner, again) -> {
            Track now = tracks.getOrDefault(owner.id(), owner);
            repeats.keep(again, false, time, new Track(0, time, none, 0, Optional.of(again)));
            if (now.equals(owner) || now.detection().isEmpty()) {
                tracks.put(owner.id(), new Track(owner.id(), time, now.state(), now.existence(), Optional.of(again)));
            }
        });
        tracks.values().forEach(track -> track.detection().ifPresent(seen -> repeats.keep(seen, false, time, track)));
        return List.copyOf(tracks.values());
    }

    private final Map<String, Boolean> repeating = new HashMap<>();

    private boolean repeats(String name) {
        return repeating.computeIfAbsent(
                name, unused -> settings.forSensor(name).flag(Setting.REPEATS));
    }

    private List<Track> numbered(List<Track> inside) {
        if (!renumbered) {
            for (Track track : inside) {
                ids = Math.max(ids, track.id());
            }
            return inside;
        }
        List<Track> tracks = new ArrayList<>(inside.size());
        mostTracks = Math.max(mostTracks, inside.size());
        for (Track track : inside) {
            Long earlier = outsideId.remove(track.id());
            long id = earlier != null ? earlier : ++ids;
            outsideId.put(track.id(), id);
            tracks.add(renamed(track, id));
        }
        if (outsideId.size() > 2 * (mostTracks + SPARE_IDS)) {
            forgetEnded();
        }
        tracks.sort(Comparator.comparingLong(Track::id));
        return Collections.unmodifiableList(tracks);
    }

    private void forgetEnded() {
        Set<Long> live = tracker.tracks().stream().map(Track::id).collect(Collectors.toSet());
        mostTracks = Math.max(mostTracks, live.size());
        outsideId
                .keySet()
                .removeAll(outsideId.keySet().stream()
                        .limit(Math.max(0, outsideId.size() - SPARE_IDS))
                        .filter(id -> !live.contains(id))
                        .collect(Collectors.toSet()));
    }

    private static Track renamed(Track track, long id) {
        return TrackRows.withId(track, id);
    }

    List<Track> tracks() {
        return known(tracker.tracks());
    }

    List<Track> tentative() {
        return tracker.tentative();
    }

    List<String> warnings() {
        return tracker.warnings();
    }

    long seed(double time, Gaussian state) {
        return numbered(List.of(new Track(tracker.seed(time, state), time, state, 1, Optional.empty())))
                .get(0)
                .id();
    }

    boolean drop(long id) {
        return renumbered
                ? outsideId.entrySet().stream()
                        .filter(one -> one.getValue() == id)
                        .anyMatch(one -> tracker.drop(one.getKey()))
                : tracker.drop(id);
    }

    List<Track> predict(double time) {
        return known(tracker.predict(time));
    }

    private List<Track> known(List<Track> inside) {
        return !renumbered
                ? inside
                : inside.stream()
                        .filter(track -> outsideId.containsKey(track.id()))
                        .map(track -> renamed(track, outsideId.getOrDefault(track.id(), 0L)))
                        .sorted(Comparator.comparingLong(Track::id))
                        .toList();
    }

    void write(StateWriter out) {
        SavedSettings.write(settings.without(Set.of(Setting.THREADS)), out);
        out.count(space.axes())
                .flag(space.angular())
                .bytes(tracker.save())
                .flag(renumbered)
                .whole(ids)
                .count(mostTracks)
                .list(outsideId.entrySet(), entry -> out.whole(entry.getKey()).whole(entry.getValue()));
        out.list(
                held.entrySet(),
                sensor -> out.text(sensor.getKey()).list(sensor.getValue().kept(), out::track));
    }

    static ConfiguredTracker read(StateReader in, int threads) {
        ConfiguredTracker configured = new ConfiguredTracker(
                SavedSettings.read(in).with(Setting.THREADS, threads), new Space(in.count(), in.flag()));
        configured.tracker.restore(in.bytes());
        configured.renumbered = in.flag();
        configured.ids = in.whole();
        configured.mostTracks = in.count();
        in.list(() -> Map.entry(in.whole(), in.whole()))
                .forEach(entry -> configured.outsideId.put(entry.getKey(), entry.getValue()));
        for (int left = in.count(); left > 0; left--) {
            RepeatDetector<Track> last = new RepeatDetector<>();
            configured.held.put(in.text(), last);
            in.list(in::track).forEach(track -> last.keep(track.detection().orElseThrow(), false, track.time(), track));
        }
        return configured;
    }

    /** A target whose position is stale has not been missed, so the scan does not look where it is expected. */
    private Sensor blindTo(Sensor sensor, List<Track> waiting, double time) {
        int axes = space.axes();
        return waiting.isEmpty()
                ? sensor
                : sensor.withCoverage(state -> waiting.stream()
                                .anyMatch(track -> IntStream.range(0, axes).allMatch(axis -> {
                                    double travel = track.state().mean(axes + axis) * (time - track.time());
                                    return Math.abs(state[axis] - track.state().mean(axis) - travel)
                                            <= 0.2 * Math.abs(travel)
                                                    + track.state().sigma(axis);
                                }))
                        ? 0
                        : Math.min(1, sensor.detectionProbability(state) / sensor.detectionProbability()));
    }
}
