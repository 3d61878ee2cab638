package org.mtt4j.bench;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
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
import org.mtt4j.toolkit.presets.Tracking;

/**
 * The cost of a detection on Flink's embedded cluster with one task, beside the plain loop. Both are in processor time
 * of all threads, so that the figure is per core, and both leave out the first third, in which the cluster starts and
 * the JIT compiles.
 */
final class FlinkRate {

    private static final List<Scan> SCANS = Workloads.scene(1, 4500, 1);
    private static final int WARM_UP = SCANS.size() / 3;
    private static final Sensor SENSOR = SCANS.get(0).sensor();

    // The embedded cluster's tasks run in this process, so they can report here.
    private static final AtomicLong WARM = new AtomicLong();
    private static final LongAdder ROWS = new LongAdder();

    private FlinkRate() {}

    private static Tracker tracker(boolean selfTuned) {
        return selfTuned
                ? Tracking.online()
                : JpdaTracker.using(new KalmanFilter(ConstantVelocity.inPlane(0.5)))
                        .build();
    }

    static void report(Rows rows) {
        report(rows, false, 100);
        report(rows, true, 9);
    }

    private static void report(Rows rows, boolean selfTuned, int scenes) {
        ROWS.reset();
        runOnFlink(selfTuned, scenes);
        double flink = (double) (nanosUsed() - WARM.get())
                / (scenes * Workloads.detections(SCANS.subList(WARM_UP, SCANS.size())));
        long plainRows = plain(selfTuned, scenes / 3);
        long warm = nanosUsed();
        int counted = scenes - scenes / 3;
        plainRows += plain(selfTuned, counted);
        double plain = (double) (nanosUsed() - warm) / (counted * Workloads.detections(SCANS));
        Case.check(plainRows > 0 && plainRows == ROWS.sum(), "Flink gave other rows than the plain loop");
        rows.add(selfTuned ? "flink, self-tuned" : "flink", flink / 1e3, "the plain loop, per detection", plain / 1e3);
    }

    private static long nanosUsed() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }

    private static long plain(boolean selfTuned, int scenes) {
        long rows = 0;
        for (int scene = 0; scene < scenes; scene++) {
            rows += TrackingCases.rows(tracker(selfTuned), SCANS);
        }
        return rows;
    }

    private static Observation observation(long index, int scenes) {
        if (index == (long) scenes * WARM_UP) {
            WARM.set(nanosUsed());
        }
        Scan scan = SCANS.get((int) (index / scenes));
        return new Observation("s" + index % scenes, scan.time(), "", scan.detections());
    }

    private static void runOnFlink(boolean selfTuned, int scenes) {
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.createLocalEnvironment(1);
        FlinkTracking.of(scene -> tracker(selfTuned), (name, time) -> SENSOR)
                .track(environment.fromSource(
                        new DataGeneratorSource<>(
                                index -> observation(index, scenes), (long) scenes * SCANS.size(), Observation.type()),
                        FlinkTracking.watermarks(Duration.ZERO),
                        "scans"))
                .filter(track -> {
                    ROWS.increment();
                    return true;
                })
                .sinkTo(new DiscardingSink<>());
        try {
            environment.execute();
        } catch (Exception e) {
            throw new IllegalStateException("the Flink job failed", e);
        }
    }
}
