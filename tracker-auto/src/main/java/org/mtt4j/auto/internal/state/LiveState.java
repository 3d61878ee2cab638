package org.mtt4j.auto.internal.state;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.models.NamedScan;
import org.mtt4j.core.internal.models.RestoredScans;

/** What a live tracker's manager shares with its method. */
public final class LiveState {
    /** The scans whose rows are not out yet, oldest first. */
    public final Deque<NamedScan> waiting = new ArrayDeque<>();

    public final TrackEvents tracks = new TrackEvents();
    public final Seeds seeds = new Seeds();
    public final RestoredScans restored = new RestoredScans();
    public final Histories histories;

    /** What the caller knows of the scene and of the sensors so far. */
    public SceneParameters given;

    /** That of the newest scan. */
    public double time = Double.NEGATIVE_INFINITY;

    public LiveState(SceneParameters given, boolean keepHistory) {
        this.given = given;
        histories = new Histories(keepHistory ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }

    /** The report of a method whose rows are final, and so are also the tracks' histories. */
    public LiveMethod.Report finalReport(Scan scan, List<Track> rows, LiveMethod method) {
        rows.forEach(row ->
                row.detection().ifPresent(seen -> histories.add(row.id(), new Hit(scan.time(), scan.sensor(), seen))));
        Set<Long> alive = method.predict(time).stream().map(Track::id).collect(Collectors.toSet());
        return new LiveMethod.Report(
                rows.stream().sorted(Comparator.comparingLong(Track::id)).toList(), true, Optional.of(alive));
    }

    /** The places of the detections in these scans and the waiting ones, as far as their models are known. */
    public List<double[]> places(Stream<NamedScan> kept) {
        return Stream.concat(kept, waiting.stream())
                .filter(one -> !restored.lacksModel(one.name()))
                .flatMap(one -> one.scan().detections().stream()
                        .flatMap(seen -> Geometry.place(one.scan().sensor().model(), seen).stream()))
                .toList();
    }
}
