package org.mtt4j.toolkit.presets;

import java.util.List;
import java.util.function.Consumer;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.Trajectory;
import org.mtt4j.toolkit.settings.SensorSettings;
import org.mtt4j.toolkit.settings.Settings;
import org.mtt4j.toolkit.settings.Space;
import org.mtt4j.toolkit.tuning.Tuner;

/** Scans to tracks in one call. */
public final class Tracking {
    private Tracking() {}

    /** The smoothed trajectories in scans that are in time order, with every setting left to the library. */
    public static List<Trajectory> auto(List<Scan> scans) {
        return run(scans, Settings.none()).trajectories();
    }

    /**
     * What a run found.
     *
     * @param trajectories smoothed, each from its first detection to its last
     * @param settings the given settings and those that were filled in
     * @param approximateScans how many scans passed the method's work budget
     */
    public record Result(List<Trajectory> trajectories, Settings settings, long approximateScans) {}

    /** As {@link #auto}, but the given settings are kept. */
    public static Result run(List<Scan> scans, Settings given) {
        Trackers.method(given);
        if (scans.isEmpty()) {
            return new Result(List.of(), given, 0);
        }
        Settings settings = Tuner.complete(scans, given);
        Space space = Space.of(scans.get(0).sensor().model());
        List<Scan> configured =
                scans.stream().map(new SensorSettings(settings)::apply).toList();
        Tracker tracker = Trackers.builder(settings, space).keepHistory().build();
        configured.forEach(tracker::update);
        return new Result(
                new Trajectories<>(Trackers.filter(settings, space), Trackers.speeds(settings, space), configured)
                        .of(tracker.histories()),
                settings,
                tracker.approximateScans());
    }

    /** Runs online and hands over each scan's tracks. */
    public static Result online(List<Scan> scans, Settings given, Consumer<Track> out) {
        Trackers.method(given);
        if (scans.isEmpty()) {
            return new Result(List.of(), given, 0);
        }
        Settings settings = Tuner.complete(scans, given);
        SensorSettings sensors = new SensorSettings(settings);
        Tracker tracker = Trackers.builder(
                        settings, Space.of(scans.get(0).sensor().model()))
                .build();
        for (Scan scan : scans) {
            tracker.update(sensors.apply(scan)).forEach(out);
        }
        return new Result(List.of(), settings, tracker.approximateScans());
    }
}
