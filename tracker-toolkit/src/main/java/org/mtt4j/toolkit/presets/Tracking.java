package org.mtt4j.toolkit.presets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.toolkit.internal.ArraySetup;
import org.mtt4j.toolkit.internal.Repeats;
import org.mtt4j.toolkit.internal.SensorSettings;
import org.mtt4j.toolkit.internal.Space;
import org.mtt4j.toolkit.internal.Timing;
import org.mtt4j.toolkit.internal.Trackers;
import org.mtt4j.toolkit.internal.batch.Courses;
import org.mtt4j.toolkit.internal.batch.Partition;
import org.mtt4j.toolkit.internal.batch.Smoothing;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;
import org.mtt4j.toolkit.tuning.Tuner;

/** Scans or samples to tracks in one call. Thread-safe. */
public final class Tracking {
    private static final int MOST_SWEEPS = 4;

    /** A sweep that changes fewer of the links than this is the last. */
    private static final double SETTLED = 0.002;

    private Tracking() {}

    /** The smoothed trajectories in scans that are in time order, with every setting left to the library. */
    public static List<Trajectory> auto(List<Scan> scans) {
        return run(scans, Settings.none()).trajectories();
    }

    /**
     * Smoothed tracks, and how they were made.
     *
     * @param trajectories by their first detection
     * @param settings given and estimated
     * @param approximateScans the scans that passed the tracker's work budget
     */
    public record Result(List<Trajectory> trajectories, Settings settings, long approximateScans) {
        public Result {
            trajectories = List.copyOf(trajectories);
        }
    }

    /**
     * Tracks the scans as a whole, with the given settings and estimates of the rest. The method {@code auto} then
     * associates again in the light of later scans; any other smooths its own tracks.
     */
    public static Result run(List<Scan> scans, Settings given) {
        return run(scans, given, stage -> {});
    }

    /** The same, telling the listener of each stage as it begins. */
    public static Result run(List<Scan> scans, Settings given, Consumer<String> progress) {
        boolean auto = Trackers.method(given).equals("auto");
        Timing.requireOrder(scans);
        if (scans.isEmpty()) {
            return new Result(List.of(), given, 0);
        }
        progress.accept("estimating settings");
        Settings settings = Tuner.estimate(scans, given).settings();
        List<Scan> configured = SensorSettings.applied(settings, scans);
        Smoothing<?> smoothing = Smoothing.of(settings, configured);
        Map<Boolean, List<Scan>> byKind =
                configured.stream().collect(Collectors.partitioningBy(scan -> Timing.locates(scan.sensor())));
        List<Scan> locating = byKind.getOrDefault(true, List.of());
        progress.accept("tracking");
        if (!auto || locating.isEmpty()) {
            Tracker tracker = Trackers.builder(
                            settings, Space.of(scans.get(0).sensor().model()))
                    .keepHistory()
                    .build();
            Repeats repeats = new Repeats(settings);
            IdentityHashMap<Detection, List<Hit>> again = new IdentityHashMap<>();
            for (Scan scan : configured) {
                tracker.update(repeats.strip(
                        scan,
                        (first, repeat) -> again.computeIfAbsent(first, unused -> new ArrayList<>())
                                .add(new Hit(scan.time(), scan.sensor(), repeat))));
            }
            progress.accept("smoothing");
            return new Result(
                    smoothing.trajectories(smoothing.chains(tracker.histories()).stream()
                            .map(chain -> withRepeats(chain, again))
                            .toList()),
                    settings,
                    tracker.approximateScans());
        }
        Partition<?> partition = Partition.of(locating, settings).tracked();
        double changed = 1;
        for (int sweep = 1; sweep <= MOST_SWEEPS && changed > SETTLED; sweep++) {
            progress.accept("associating again, pass " + sweep);
            changed = partition.improve();
        }
        progress.accept("smoothing");
        List<Partition.Chain> chains = partition.chains();

        List<Trajectory> trajectories = smoothing.trajectories(chains);
        return new Result(
                locating.size() == scans.size()
                        ? trajectories
                        : smoothing.trajectories(
                                new Courses(trajectories).withSightings(chains, byKind.getOrDefault(false, List.of()))),
                settings,
                0);
    }

    private static Partition.Chain withRepeats(Partition.Chain chain, IdentityHashMap<Detection, List<Hit>> repeats) {
        return new Partition.Chain(
                chain.hits().stream()
                        .flatMap(hit -> Stream.concat(
                                Stream.of(hit), repeats.getOrDefault(hit.detection(), List.of()).stream()))
                        .sorted(Comparator.comparingDouble(Hit::time))
                        .toList(),
                chain.measured(),
                chain.score());
    }

    /**
     * A tracker for scans as they come, with the given settings. It learns the rest, and starts to answer at its third
     * scan.
     */
    public static OnlineTracker online(Settings given) {
        return new OnlineTracker(given);
    }

    /** A tracker for scans as they come, with every setting left to the library. */
    public static OnlineTracker online() {
        return online(Settings.none());
    }

    /**
     * A tracker of the bearings in an array's blocks, as {@code track --array --online} runs it. The sample stands for
     * the blocks to come, in its length and its kind of signal. Complex samples need the setting {@code carrier}.
     */
    public static SnapshotTracker online(SensorArray array, Snapshots sample, Settings given) {
        return new BlockTracker(new ArraySetup(
                array,
                sample,
                sample.length() / sample.rate(),
                sample.isComplex() ? given.number(Setting.CARRIER, 0) : 0,
                given,
                remark -> {}));
    }
}
