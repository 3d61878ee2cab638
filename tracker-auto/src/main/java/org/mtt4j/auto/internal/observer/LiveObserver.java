package org.mtt4j.auto.internal.observer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.points.LivePoints;
import org.mtt4j.auto.internal.state.LiveMethod;
import org.mtt4j.auto.internal.state.LiveState;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.models.NamedScan;
import org.mtt4j.core.internal.models.SavedScans;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.DetectionKey;

/**
 * The live method for an {@link Observer}: the usual one on the directions, and a {@link MotionAnalysis} of each track.
 * Not thread-safe.
 */
public final class LiveObserver implements LiveMethod {
    public static final String KIND = "the self-tuned tracker of one observer";

    /** Chosen: the most scans of the observer's way, and the most bearings of one target, that are kept. */
    private static final int KEPT = 300;

    private final LiveState state;

    /** That of the directions, with ids of their own. */
    private final LiveState inner;

    private final LivePoints directions;

    /** The latest scans without their detections. */
    private final List<NamedScan> way = new ArrayList<>();

    /** By the id of their directions. */
    private final Map<Long, Target> targets = new TreeMap<>();

    /** A track's id, and its latest bearings as scans of one detection each. */
    private record Target(long id, List<NamedScan> sightings) {}

    public LiveObserver(LiveState state, FilterFamily family) {
        this.state = state;
        inner = new LiveState(Observer.forDirections(state.given), false);
        directions = new LivePoints(inner, family);
    }

    @Override
    public String kind() {
        return KIND;
    }

    private NamedScan accept(NamedScan scan) {
        NamedScan own = Observer.ofDirections(scan);
        inner.given = Observer.forDirections(state.given);
        inner.time = scan.time();
        inner.restored.resolve(own);
        inner.waiting.add(own);
        keep(way, new NamedScan(scan.name(), Scan.of(scan.time(), scan.scan().sensor())));
        return own;
    }

    private static void keep(List<NamedScan> latest, NamedScan next) {
        latest.add(next);
        latest.subList(0, Math.max(0, latest.size() - KEPT)).clear();
    }

    @Override
    public void link(NamedScan scan) {
        directions.link(accept(scan));
    }

    @Override
    public void revise(NamedScan newest) {
        directions.revise(inner.waiting.getLast());
    }

    /**
     * The rows of the directions at the oldest scan that waits, whose detections join their targets. The ids are those
     * of known detections.
     */
    private List<Track> directionsAt(Scan scan, Map<DetectionKey, Long> known) {
        NamedScan own = inner.waiting.removeFirst();
        Report report = directions.report(own.scan());
        inner.tracks.note(scan.time(), report, (event, time, track) -> {});
        targets.keySet().retainAll(inner.tracks.known.keySet());
        for (Track row : report.rows()) {
            row.detection()
                    .ifPresent(seen -> keep(
                            targets.computeIfAbsent(row.id(), unused -> {
                                        long before = known.getOrDefault(new DetectionKey(scan.time(), seen), 0L);
                                        boolean free = before != 0
                                                && targets.values().stream().noneMatch(other -> other.id == before);
                                        return new Target(free ? before : state.tracks.newId(), new ArrayList<>());
                                    })
                                    .sightings,
                            new NamedScan(own.name(), Scan.of(scan.time(), scan.sensor(), seen))));
        }
        return report.rows();
    }

    /** Goes on from the scans that another method has kept, the waiting ones last, with its ids. */
    public void takeOver(List<NamedScan> scans, Map<DetectionKey, Long> ids) {
        for (int k = 0; k < scans.size(); k++) {
            link(scans.get(k));
            revise(scans.get(k));
            if (k < scans.size() - state.waiting.size()) {
                directionsAt(scans.get(k).scan(), ids);
            }
        }
    }

    @Override
    public Report report(Scan scan) {
        List<Track> rows = placed(directionsAt(scan, Map.of()));
        rows.forEach(row -> row.detection()
                .ifPresent(seen -> state.histories.add(row.id(), new Hit(scan.time(), scan.sensor(), seen))));
        return new Report(
                rows,
                scan.sensor().scans(),
                Optional.of(targets.values().stream().map(Target::id).collect(Collectors.toSet())));
    }

    private double distance() {
        return Observer.extent(way.stream().map(one -> one.scan().sensor()).toList());
    }

    /** The same tracks in metres, by their ids. An observer that stands has none. */
    private List<Track> placed(List<Track> rows) {
        List<Track> placed = new ArrayList<>();
        double distance = distance();
        for (Track row : distance > 0 ? rows : List.<Track>of()) {
            Target target = targets.get(row.id());
            if (target != null) {
                placed.add(new MotionAnalysis(target.sightings, distance, model()).placed(row, target.id));
            }
        }
        placed.sort(Comparator.comparingLong(Track::id));
        return placed;
    }

    @Override
    public List<Track> predict(double time) {
        return placed(directions.predict(time));
    }

    @Override
    public void drop(long id) {
        targets.entrySet().stream()
                .filter(one -> one.getValue().id == id)
                .map(Map.Entry::getKey)
                .findFirst()
                .ifPresent(own -> {
                    directions.drop(own);
                    targets.remove(own);
                });
    }

    @Override
    public SceneParameters model() {
        SceneParameters fitted = directions.model();
        return way.isEmpty() || !fitted.has(Key.PERIOD)
                ? state.given
                : MotionAnalysis.withMotion(
                        fitted,
                        state.given,
                        distance(),
                        way.get(way.size() - 1).time() - way.get(0).time());
    }

    @Override
    public void write(StateWriter out, SavedScans scans) {
        out.list(way, scans::write)
                .list(
                        targets.entrySet(),
                        one -> out.whole(one.getKey())
                                .whole(one.getValue().id)
                                .list(one.getValue().sightings, scans::write));
        SavedScans own = new SavedScans(out, directions::places);
        out.list(inner.waiting, own::write);
        inner.tracks.write(out);
        directions.write(out, own);
    }

    @Override
    public void read(StateReader in) {
        way.addAll(state.restored.list(in));
        for (int left = in.count(); left > 0; left--) {
            targets.put(in.whole(), new Target(in.whole(), state.restored.list(in)));
        }
        inner.given = Observer.forDirections(state.given);
        inner.time = state.time;
        inner.waiting.addAll(inner.restored.list(in));
        inner.tracks.read(in);
        directions.read(in);
    }

    /** The sensor of the latest scan. */
    public Sensor sensor() {
        return way.get(way.size() - 1).scan().sensor();
    }
}
