package org.mtt4j.toolkit.presets;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.mtt4j.auto.AutoTracker;
import org.mtt4j.auto.Doubt;
import org.mtt4j.core.Scan;
import org.mtt4j.core.TrackListener;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.array.ArrayChain;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.toolkit.internal.ArraySetup;
import org.mtt4j.toolkit.internal.Timing;
import org.mtt4j.toolkit.internal.Trackers;
import org.mtt4j.toolkit.internal.Translation;
import org.mtt4j.toolkit.internal.table.HeadingTable;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;
import org.mtt4j.toolkit.tuning.Tuner;

/**
 * Scans or samples to tracks in one call. Thread-safe.
 *
 * <pre>{@code
 * List<Trajectory> tracks = Tracking.auto(scans);
 * Tracker live = Tracking.online();
 * }</pre>
 */
public final class Tracking {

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
        /** Copies what it is given. */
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
        return run(scans, given, progress, doubt -> {});
    }

    /** The same, also handing over each sign that the result may be wrong. */
    public static Result run(List<Scan> scans, Settings given, Consumer<String> progress, Consumer<Doubt> doubts) {
        boolean auto = Trackers.method(given).equals("auto");
        Timing.requireOrder(scans);
        if (scans.isEmpty()) {
            return new Result(List.of(), given, 0);
        }
        Translation translation = new Translation(scans);
        if (auto) {
            AutoTracker.Result result =
                    translation.tracker(given).progressTo(progress).run(scans);
            result.doubts().forEach(doubts);
            return new Result(result.trajectories(), translation.settings(result.model(), given), 0);
        }
        progress.accept("estimating settings");
        return SmoothedHistories.run(scans, Tuner.estimate(scans, given).settings(), progress, doubts);
    }

    /**
     * A tracker for scans as they come, with the given settings. It learns the rest.
     */
    public static OnlineTracker online(Settings given) {
        return new OnlineTracker(given, Optional.empty());
    }

    /** The same for the method {@code auto}, telling the listener what becomes of each track. */
    public static OnlineTracker online(Settings given, TrackListener listener) {
        return new OnlineTracker(given, Optional.of(listener));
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
        ArraySetup setup = new ArraySetup(
                array,
                sample,
                sample.length() / sample.rate(),
                sample.isComplex() ? given.number(Setting.CARRIER, 0) : 0,
                given,
                remark -> {});
        ArrayChain.Coordinates coordinates = setup.plainCoordinates();
        return setup.directTracker()
                .orElseGet(() -> ArrayChain.using(
                                setup.estimator(Setting.DOA_METHOD), online(setup.trackingSettings(coordinates, true)))
                        .coordinates(coordinates)
                        .heading(HeadingTable.of(given).orElse(time -> 0))
                        .build());
    }
}
