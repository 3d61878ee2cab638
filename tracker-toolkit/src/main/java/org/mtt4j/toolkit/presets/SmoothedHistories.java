package org.mtt4j.toolkit.presets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.mtt4j.auto.internal.smoothing.TrackSmoother;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.tracking.Births;
import org.mtt4j.toolkit.internal.Motion;
import org.mtt4j.toolkit.internal.Repeats;
import org.mtt4j.toolkit.internal.SensorSettings;
import org.mtt4j.toolkit.internal.Space;
import org.mtt4j.toolkit.internal.Trackers;
import org.mtt4j.toolkit.settings.Settings;

/** Runs an online method over a whole file, and smooths the tracks that it found. */
final class SmoothedHistories {
    private SmoothedHistories() {}

    /** With complete settings, and at least one scan. */
    static Tracking.Result run(List<Scan> scans, Settings settings, Consumer<String> progress) {
        progress.accept("tracking");
        Space space = Space.of(scans.get(0).sensor().model());
        List<Scan> configured = SensorSettings.applied(settings, scans);
        Tracker tracker = Trackers.builder(settings, space).keepHistory().build();
        Repeats repeats = new Repeats(settings);
        IdentityHashMap<Detection, List<TrackSmoother.Observation>> again = new IdentityHashMap<>();
        for (Scan scan : configured) {
            tracker.update(repeats.strip(
                    scan,
                    (first, repeat) -> again.computeIfAbsent(first, unused -> new ArrayList<>())
                            .add(new TrackSmoother.Observation(scan.time(), repeat, null))));
        }
        progress.accept("smoothing");
        Motion motion = Motion.of(settings, space);
        Births births = motion.births();
        List<List<Hit>> tracks = tracker.histories().stream()
                .map(history -> history.hits().stream()
                        .dropWhile(hit ->
                                births.prior(hit.sensor(), hit.detection()).isEmpty())
                        .toList())
                .filter(hits -> !hits.isEmpty())
                .sorted(Comparator.comparingDouble(hits -> hits.get(0).time()))
                .toList();
        TrackSmoother<?> smoother = new TrackSmoother<>(
                motion.filter(),
                configured.stream()
                        .filter(scan -> scan.sensor().scans())
                        .mapToDouble(Scan::time)
                        .distinct()
                        .toArray(),
                time -> new double[0]);
        List<Trajectory> trajectories = new Workers(Trackers.threads(settings)).map(tracks.size(), 4, i -> {
            Hit first = tracks.get(i).get(0);
            List<TrackSmoother.Observation> seen = new ArrayList<>();
            for (Hit hit : tracks.get(i)) {
                seen.add(new TrackSmoother.Observation(hit.time(), hit.detection(), hit.model()));
                seen.addAll(again.getOrDefault(hit.detection(), List.of()));
            }
            seen.sort(Comparator.comparingDouble(TrackSmoother.Observation::time));
            return smoother.trajectory(
                    i + 1L, births.prior(first.sensor(), first.detection()).orElseThrow(), seen);
        });
        return new Tracking.Result(trajectories, settings, tracker.approximateScans());
    }
}
