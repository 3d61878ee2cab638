package org.mtt4j.bench;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.wideband.Band;
import org.mtt4j.doa.wideband.Wideband;
import org.mtt4j.filters.ParticleFilter;
import org.mtt4j.filters.Particles;
import org.mtt4j.toolkit.presets.Tracking;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * How cost grows with targets, scans and threads. Whole runs are too long for JMH's iterations, so each is the best of
 * a few after a warm-up.
 */
final class Growth {
    private static final Settings TRUE = Settings.none()
            .with(Setting.NOISE, 10)
            .with(Setting.PROCESS_NOISE, 0.5)
            .with(Setting.DETECTION_PROBABILITY, 0.9)
            .with(Setting.CLUTTER_DENSITY, 20 / 2.25e6)
            .with(Setting.BIRTH_DENSITY, 0.1 / 2.25e6)
            .with(Setting.SPEED, 10)
            .with(Setting.REPORT_INTERVAL, 0)
            .with(Setting.THREADS, 1);
    private final boolean quick;
    private final Rows rows;
    /** Takes a result. */
    interface Rows {
        void add(String name, double ours, String baseline, double theirs);
    }

    Growth(boolean quick, Rows rows) {
        this.quick = quick;
        this.rows = rows;
    }

    private double micros(Runnable work) {
        double best = Double.POSITIVE_INFINITY;
        long begin = System.nanoTime();
        for (int run = 0; run < (quick ? 1 : 3) || System.nanoTime() - begin < (quick ? 4e8 : 15e8); run++) {
            long start = System.nanoTime();
            work.run();
            best = Math.min(best, (double) (System.nanoTime() - start) / 1e3);
        }
        return best;
    }
    /** The clutter workload's density of targets and clutter, on this many times its area. */
    static List<Scan> scene(double times, int scans) {
        return Scenario.inSquare(1500 * Math.sqrt(times))
                .targets((int) (6 * times))
                .births(0.06 * times)
                .lifetime(100)
                .clutter(20 * times)
                .scans(scans, 1)
                .simulate(new SplittableRandom(1))
                .scans();
    }

    private static Tracker run(Settings settings, List<Scan> scans) {
        Tracker tracker = Tracking.online(settings);
        Case.check(TrackingCases.rows(tracker, scans) > 0, "no track");
        return tracker;
    }

    private double perDetection(Settings settings, List<Scan> scans) {
        return micros(() -> run(settings, scans))
                / scans.stream().mapToInt(scan -> scan.detections().size()).sum();
    }

    void all() {
        List<Scan> small = scene(2, 16);
        List<Scan> large = scene(200, 16);
        List<Scan> lengthy = scene(1, 600);
        for (String method :
                List.of("gnn", "jpda", "mht", "pdl-dp", "stack", "m-algorithm", "gm-phd", "particle-phd")) {
            if (quick && method.equals("particle-phd")) {
                continue;
            }
            Settings settings = TRUE.with(Setting.METHOD, method);
            double big = perDetection(settings, large);
            rows.add(
                    "scale-targets-" + method,
                    big,
                    "per detection, with 1/100 of the targets",
                    perDetection(settings, small));
            rows.add(
                    "scale-scans-" + method,
                    perDetection(settings, lengthy),
                    "per detection, over 1/10 of the scans",
                    perDetection(settings, lengthy.subList(60, 120)));
            System.err.printf(
                    "%s: saved state of %d bytes after 60 scans, and %d after 600%n",
                    method,
                    run(settings, lengthy.subList(0, 60)).save().length,
                    run(settings, lengthy).save().length);
        }
        if (!quick) {
            crowd();
        }
        threads(large);
    }

    private void crowd() {
        List<Scan> scans = Scenario.inSquare(200_000)
                .targets(100_000)
                .clutter(100_000)
                .scans(10, 1)
                .simulate(new SplittableRandom(1))
                .scans();
        for (String method : List.of("gnn", "jpda")) {
            Settings settings = TRUE.with(Setting.METHOD, method).with(Setting.CLUTTER_DENSITY, 2.5e-6);
            long before = heap();
            Tracker tracker = run(settings, scans);
            long bytes = heap() - before;
            int tracks = tracker.tracks().size();
            System.err.printf(
                    "%s: %d live tracks, %d bytes of heap and %d of saved state for each%n",
                    method, tracks, bytes / tracks, tracker.save().length / tracks);
            rows.add(
                    "scale-100000-" + method,
                    perDetection(settings, scans),
                    "per detection, with 12 targets",
                    perDetection(settings, scene(2, 16)));
        }
    }

    private static long heap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private void threads(List<Scan> large) {
        SensorArray array = SensorArray.circle(8, 0.1);
        Snapshots sound = ArraySimulator.wideband(array, 16_000, 0, 343)
                .withNoise(1)
                .with(Source.still(Direction.ofBearing(1)))
                .block(0, 1 << 16, new SplittableRandom(1));
        Wideband music = Wideband.of(Wideband.Method.MUSIC, array, new Band(200, 2000, 16_000, 0, 343, 1024))
                .withSources(1);
        List<Wideband> estimators = List.of(music, music.withThreads(2));
        ParticleFilter filter = ParticleFilter.guided(ConstantVelocity.inPlane(1), 100_000, new SplittableRandom(1));
        Particles cloud = filter.start(Gaussian.independent(new double[4], 10, 10, 1, 1));
        compare(
                "scene",
                threads -> run(TRUE.with(Setting.THREADS, threads), large).tracks());
        compare("wideband", threads -> estimators.get(threads - 1).estimate(sound));
        compare("particles", threads -> {
            ParticleFilter shared = filter.withThreads(threads);
            return shared.estimate(
                    shared.expect(shared.predict(cloud, 1), Position.inPlane(5)).update(Detection.of(1, 2)));
        });
    }

    private void compare(String name, IntFunction<Object> work) {
        Case.check(work.apply(1).equals(work.apply(2)), "threads changed the " + name);
        rows.add(
                "scale-threads-" + name,
                micros(() -> Objects.requireNonNull(work.apply(2))),
                "one thread",
                micros(() -> Objects.requireNonNull(work.apply(1))));
    }
}
