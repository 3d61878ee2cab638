package org.mtt4j.bench;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.toolkit.presets.Tracking;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * How cost and memory grow with targets and scans. One large scene runs against as many different small ones as hold
 * the same detections, so that the processor learns neither by heart.
 */
final class Growth {
    static final List<String> METHODS =
            List.of("gnn", "jpda", "mht", "pmbm", "pdl-dp", "stack", "m-algorithm", "gm-phd", "particle-phd");
    private final boolean quick;
    private final Rows rows;

    Growth(boolean quick, Rows rows) {
        this.quick = quick;
        this.rows = rows;
    }

    private static List<List<Scan>> scenes(int count, double times, int scans) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(seed -> Workloads.scene(times, scans, seed))
                .toList();
    }

    static Tracker run(Settings settings, List<Scan> scans) {
        Tracker tracker = Tracking.online(settings);
        scans.forEach(tracker::update);
        return tracker;
    }

    private void compare(
            String name, Settings settings, List<Scan> large, String baseline, List<List<Scan>> small, double seconds) {
        Race race = Race.of(
                seconds,
                () -> Case.check(TrackingCases.rows(Tracking.online(settings), large) > 0, "no track"),
                () -> small.forEach(scans -> run(settings, scans)));
        rows.add(
                name,
                race.first() / Workloads.detections(large),
                "per detection, " + baseline,
                race.second()
                        / small.stream().mapToDouble(Workloads::detections).sum());
    }

    void of(String method) {
        Settings settings = Workloads.settings(method);
        // Particles cost a hundred times as much, so their scenes are smaller.
        double size = method.equals("particle-phd") ? 1.0 / 6 : 1;
        int scans = quick && method.matches("particle-phd|pdl-dp") ? 5 : quick ? 10 : 30;
        compare(
                "scale-targets-" + method,
                settings,
                Workloads.scene(100 * size, scans, 0),
                "with 1/100 of the targets",
                scenes(100, size, scans),
                quick ? 1.5 : 8);
        List<Scan> lengthy = Workloads.scene(size, quick ? 400 : 2000, 0);
        compare(
                "scale-scans-" + method,
                settings,
                lengthy,
                "over 1/10 of the scans",
                scenes(10, size, lengthy.size() / 10),
                quick ? 0.5 : 4);
        System.err.printf(
                "%s: saved state of %d bytes after %d scans, and %d after %d%n",
                method,
                run(settings, lengthy.subList(0, lengthy.size() / 10)).save().length,
                lengthy.size() / 10,
                run(settings, lengthy).save().length,
                lengthy.size());
    }

    /** A hundred thousand live targets, with as many false detections per scan. */
    void crowd() {
        List<Scan> scans = crowded(100_000, 0);
        for (String method : List.of("gnn", "jpda")) {
            Settings settings = Workloads.settings(method).with(Setting.CLUTTER_DENSITY, 2.5e-6);
            compare(
                    "scale-100000-" + method,
                    settings,
                    scans,
                    "with 1,000 targets",
                    IntStream.rangeClosed(1, 20)
                            .mapToObj(seed -> crowded(1000, seed))
                            .toList(),
                    0);
            long before = Heap.inUse();
            Tracker tracker = run(settings, scans);
            long bytes = Heap.inUse() - before;
            int tracks = tracker.tracks().size();
            System.err.printf(
                    "%s: %d live tracks, %d bytes of heap and %d of saved state for each%n",
                    method, tracks, bytes / tracks, tracker.save().length / tracks);
        }
    }

    private static List<Scan> crowded(int targets, long seed) {
        return Scenario.inSquare(Math.sqrt(4e5 * targets))
                .targets(targets)
                .clutter(targets)
                .scans(10, 1)
                .simulate(new SplittableRandom(seed))
                .scans();
    }
}
