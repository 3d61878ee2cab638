package org.mtt4j.bench;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.filters.KalmanFilter;
import org.mtt4j.flink.FlinkTracking;
import org.mtt4j.flink.Observation;

/**
 * Detections per second on Flink's embedded cluster with one task, beside the plain loop. The start of the cluster is
 * taken out by timing two lengths.
 */
final class FlinkRate {
    private static final int SCENES = 20;
    private static final List<Scan> SCANS = Workloads.scene(1, 4000, 1);
    private static final Sensor SENSOR = SCANS.get(0).sensor();

    private FlinkRate() {}

    private static Tracker tracker() {
        return JpdaTracker.using(new KalmanFilter(ConstantVelocity.inPlane(0.5)))
                .build();
    }

    static void report(Rows rows) {
        int brief = 400;
        double detections = SCENES
                * (double) SCANS.stream()
                        .skip(brief)
                        .mapToInt(scan -> scan.detections().size())
                        .sum();
        onFlink(SCANS.size());
        plain(brief);
        rows.add(
                "flink",
                (onFlink(SCANS.size()) - onFlink(brief)) / detections,
                "the plain loop, per detection",
                (plain(SCANS.size()) - plain(brief)) / detections);
    }

    private static double plain(int scans) {
        long start = System.nanoTime();
        for (int scene = 0; scene < SCENES; scene++) {
            Case.check(TrackingCases.rows(tracker(), SCANS.subList(0, scans)) > 0, "no track");
        }
        return (double) (System.nanoTime() - start) / 1e3;
    }

    /** In microseconds of all threads' processor time, so that the figure is per core. */
    private static double onFlink(int scans) {
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.createLocalEnvironment(1);
        Supplier<Duration> used =
                () -> ProcessHandle.current().info().totalCpuDuration().orElseThrow();
        Duration before = used.get();
        FlinkTracking.of(scene -> tracker(), (name, time) -> SENSOR)
                .track(environment.fromSource(
                        new DataGeneratorSource<>(
                                index -> {
                                    Scan scan = SCANS.get((int) (index / SCENES));
                                    return new Observation("s" + index % SCENES, scan.time(), "", scan.detections());
                                },
                                (long) SCENES * scans,
                                Observation.type()),
                        FlinkTracking.watermarks(Duration.ZERO),
                        "scans"))
                .sinkTo(new DiscardingSink<>());
        try {
            environment.execute();
        } catch (Exception e) {
            throw new IllegalStateException("the Flink job failed", e);
        }
        return (double) used.get().minus(before).toNanos() / 1e3;
    }
}
