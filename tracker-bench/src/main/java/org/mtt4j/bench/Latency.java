package org.mtt4j.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.auto.AutoTracker;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.Position;

/**
 * {@code tracker-bench/run latency}: the processor time of each update of the live tracker from its first scan on, for
 * 50 circling targets in clutter. {@code tracker-bench/run endurance} follows them for 50,000 scans.
 */
final class Latency {
    private static final int TARGETS = 50;
    private static final double SIDE = 10_000;
    private static final double NOISE = 5;
    private static final double DETECTED = 0.9;
    private static final Sensor SENSOR = Sensor.of(Position.inPlane(1));

    /** The same scans are timed this often, and each update's least time counts, which leaves out the collector. */
    private static final int REPEATS = 3;

    private Latency() {}

    /** Each target circles at 5 to 15 m/s on a radius of 200 to 1,000 m, and their circles cross. */
    private static Stream<Scan> scans(int count, int falsePerScan) {
        RandomGenerator random = new SplittableRandom(1);
        List<double[]> circles = Stream.generate(() -> new double[] {
                    random.nextDouble(0.1, 0.9) * SIDE,
                    random.nextDouble(0.1, 0.9) * SIDE,
                    random.nextDouble(200, 1000),
                    random.nextDouble(5, 15),
                    random.nextDouble(2 * Math.PI)
                })
                .limit(TARGETS)
                .toList();
        return IntStream.range(0, count).mapToObj(time -> {
            List<Detection> seen = new ArrayList<>();
            for (double[] circle : circles) {
                double angle = circle[4] + time * circle[3] / circle[2];
                if (random.nextDouble() < DETECTED) {
                    seen.add(Detection.of(
                            circle[0] + circle[2] * Math.cos(angle) + NOISE * random.nextGaussian(),
                            circle[1] + circle[2] * Math.sin(angle) + NOISE * random.nextGaussian()));
                }
            }
            IntStream.range(0, falsePerScan)
                    .forEach(k -> seen.add(Detection.of(random.nextDouble(SIDE), random.nextDouble(SIDE))));
            return new Scan(time, SENSOR, seen);
        });
    }

    static void report(boolean quick) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        for (int clutter : new int[] {5, 20, 100}) {
            List<Scan> scans = scans(quick ? 100 : 600, clutter).toList();
            Jit.settle(() -> scans.subList(0, 100).forEach(AutoTracker.builder().live()::update));
            double[] millis = Numbers.filled(scans.size(), Double.POSITIVE_INFINITY);
            for (int repeat = 0; repeat < REPEATS; repeat++) {
                Tracker tracker = AutoTracker.builder().live();
                for (int k = 0; k < millis.length; k++) {
                    long start = clock.getCurrentThreadCpuTime();
                    tracker.update(scans.get(k));
                    millis[k] = Math.min(millis[k], (double) (clock.getCurrentThreadCpuTime() - start) / 1e6);
                }
            }
            int slowest = Numbers.argMax(millis);
            double most = millis[slowest];
            double mean = Numbers.sum(millis) / millis.length;
            double median = Numbers.median(millis);
            System.out.printf(
                    Locale.ROOT,
                    "%d targets, %3d false per scan: median %.2f ms, mean %.2f ms, slowest %.2f ms at scan %d, ratio %.1f%n",
                    TARGETS,
                    clutter,
                    median,
                    mean,
                    most,
                    slowest,
                    most / median);
        }
    }

    static void endurance(boolean quick) {
        int count = quick ? 5000 : 50_000;
        Tracker tracker = AutoTracker.builder().live();
        Set<Long> ids = new HashSet<>();
        scans(count, 2).forEach(scan -> {
            tracker.update(scan).forEach(track -> ids.add(track.id()));
            if ((scan.time() + 1) % (count / 5.0) == 0) {
                System.out.printf(
                        Locale.ROOT,
                        "after %.0f scans: %d ids for %d targets, heap %.1f MB%n",
                        scan.time() + 1,
                        ids.size(),
                        TARGETS,
                        (double) Heap.inUse() / 1e6);
            }
        });
    }
}
