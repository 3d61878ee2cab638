package org.mtt4j.core.tracking;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.internal.initiation.Initiators;
import org.mtt4j.core.internal.models.NamedScan;
import org.mtt4j.core.internal.models.RestoredScans;
import org.mtt4j.core.internal.models.SavedScans;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/** One call that changed a tracker, kept so that it can be made again: a scan, a seed or a drop. */
final class ReplayStep {
    final double time;
    private @Nullable Scan scan;
    private final @Nullable Gaussian seed;

    /** The outer id of the seeded or the dropped track; 0 before the seed has one. */
    private long id;

    /** The tracker's state before it, if a replay can start here. */
    byte @Nullable [] before;

    /** The inner ids that were first seen in its answer. */
    final List<Long> newIds = new ArrayList<>();

    /** The outer id under which each detection of its answer was reported. */
    final Map<Detection, Long> reported = new LinkedHashMap<>();

    private ReplayStep(double time, @Nullable Scan scan, @Nullable Gaussian seed, long id) {
        this.time = time;
        this.scan = scan;
        this.seed = seed;
        this.id = id;
    }

    static ReplayStep of(Scan scan) {
        return new ReplayStep(scan.time(), scan, null, 0);
    }

    static ReplayStep seed(double time, Gaussian state) {
        return new ReplayStep(time, null, state, 0);
    }

    static ReplayStep drop(double time, long id) {
        return new ReplayStep(time, null, null, id);
    }

    /** The same call, yet to be made, with the state before it if that is known. */
    ReplayStep again(byte @Nullable [] state) {
        ReplayStep copy = new ReplayStep(time, scan, seed, id);
        copy.before = state;
        copy.reported.putAll(reported);
        return copy;
    }

    /** Makes the call. Returns the rows of a scan, or the track that was seeded or dropped, under the outer ids. */
    List<Track> apply(Tracker tracker, OuterIds ids) {
        if (scan != null) {
            return ids.answer(tracker.update(scan), this);
        }
        if (seed != null) {
            long inner = tracker.seed(time, seed);
            id = ids.give(inner, id);
            newIds.add(inner);
            return List.of(new Track(id, time, seed, 1, Optional.empty()));
        }
        return ids.inner(id).filter(tracker::drop).stream()
                .map(inner -> new Track(id, time, Gaussian.adopt(new double[0], new double[0]), 0, Optional.empty()))
                .toList();
    }

    /** The positions of its detections. */
    Stream<double[]> places() {
        Scan own = scan;
        return own == null
                ? Stream.empty()
                : own.detections().stream()
                        .flatMap(seen ->
                                own
                                        .sensor()
                                        .model()
                                        .locate(
                                                seen.values(),
                                                own.sensor().model().noise())
                                        .stream())
                        .map(Gaussian::mean);
    }

    void write(StateWriter out, SavedScans scans) {
        out.number(time).whole(id).flag(scan != null).flag(seed != null);
        if (scan != null) {
            scans.write(new NamedScan(Initiators.key(scan.sensor()), scan));
        }
        if (seed != null) {
            out.gaussian(seed);
        }
        out.bytes(before == null ? new byte[0] : before)
                .list(newIds, out::whole)
                .list(reported.entrySet(), one -> out.detection(one.getKey()).whole(one.getValue()));
    }

    static ReplayStep read(StateReader in, RestoredScans scans) {
        double time = in.number();
        long id = in.whole();
        boolean scanned = in.flag();
        boolean seeded = in.flag();
        ReplayStep step =
                new ReplayStep(time, scanned ? scans.scan(in).scan() : null, seeded ? in.gaussian() : null, id);
        byte[] state = in.bytes();
        step.before = state.length == 0 ? null : state;
        step.newIds.addAll(in.list(in::whole));
        for (int left = in.count(); left > 0; left--) {
            step.reported.put(Objects.requireNonNull(in.detection()), in.whole());
        }
        return step;
    }

    /** The sensor of its scan, if it has one. */
    Stream<Sensor> sensor() {
        return Stream.ofNullable(scan).map(Scan::sensor);
    }

    /** Puts the caller's sensor in the place of its restored copy, if they give the detections the same densities. */
    void replace(Sensor copy, Sensor own) {
        if (scan != null
                && scan.sensor().equals(copy)
                && scan.detections().stream()
                        .allMatch(seen -> copy.clutterDensity(seen) == own.clutterDensity(seen)
                                && copy.birthDensity(seen) == own.birthDensity(seen))) {
            scan = new Scan(time, own, scan.detections());
        }
    }
}
