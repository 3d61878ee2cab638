package org.mtt4j.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mtt4j.auto.AutoTracker;
import org.mtt4j.auto.LiveTracker;
import org.mtt4j.auto.TrackingModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.toolkit.io.DetectionFiles;

/** The live tracker in a warm JVM, learning and told its model. Times are per detection. */
final class LiveCases {
    /** The bytes per detection that the live tracker aims to allocate at most. */
    private static final double ALLOCATION_GOAL = 30_000;

    private LiveCases() {}

    private static Runnable pass(TrackingModel model, List<Scan> scans) {
        return () ->
                Case.check(TrackingCases.rows(AutoTracker.builder().model(model).live(), scans) > 0, "no track");
    }

    /** Each run takes its file from the first scan on. The rows of the allocation are in bytes. */
    static void againstTrackpy(boolean quick, Rows rows) {
        Ratios learning = new Ratios(rows, "live", "trackpy's linking");
        Ratios told = new Ratios(rows, "live-told", "trackpy's linking");
        Ratios allocated = new Ratios(rows, "live-bytes", "the goal, in bytes");
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Map<String, Path> tables = new WholeJobs(quick, rows).tables();
        Map<String, List<Scan>> files = new LinkedHashMap<>();
        tables.forEach((name, table) -> files.put(name, DetectionFiles.read(table)));
        Jit.settle(() -> files.values()
                .forEach(scans -> pass(TrackingModel.open(), scans).run()));
        files.forEach((name, scans) -> {
            double count = Workloads.detections(scans);
            Path table = Objects.requireNonNull(tables.get(name));
            Runnable open = pass(TrackingModel.open(), scans);
            Race race = Race.of(1, open, pass(AutoTracker.builder().fit(scans), scans));
            double theirs = Double.parseDouble(
                    Processes.run(Processes.with(WholeJobs.trackpy(), "link", table, WholeJobs.range(table)), ""));
            learning.add(name, race.first() / count, theirs / count);
            told.add(name, race.second() / count, theirs / count);
            long before = threads.getCurrentThreadAllocatedBytes();
            open.run();
            allocated.add(name, (double) (threads.getCurrentThreadAllocatedBytes() - before) / count, ALLOCATION_GOAL);
        });
        List.of(learning, told, allocated).forEach(Ratios::summarise);
    }

    /**
     * What learning adds to a stream of 100,000 detections after its first fifth, against the model that it has learnt.
     */
    static void stream(boolean quick, Rows rows) {
        List<Scan> scans = WholeJobs.crowd(quick ? 300 : 1000);
        List<Scan> first = scans.subList(0, scans.size() / 5);
        List<Scan> rest = scans.subList(first.size(), scans.size());
        LiveTracker learnt = AutoTracker.builder().live();
        scans.forEach(learnt::update);
        List<TrackingModel> models = List.of(TrackingModel.open(), learnt.model());
        Jit.settle(() -> models.forEach(model -> pass(model, scans).run()));
        double[][] micros = new double[2][quick ? 3 : 9];
        for (int round = 0; round < micros[0].length; round++) {
            for (int side = 0; side < 2; side++) {
                Tracker tracker = AutoTracker.builder().model(models.get(side)).live();
                first.forEach(tracker::update);
                long start = System.nanoTime();
                Case.check(TrackingCases.rows(tracker, rest) > 0, "no track");
                micros[side][round] = (double) (System.nanoTime() - start) / 1e3 / Workloads.detections(rest);
            }
        }
        rows.add("stream", Numbers.median(micros[0]), "told its model", Numbers.median(micros[1]));
    }
}
