package org.mtt4j.toolkit.jobs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Resumable;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.Scene;
import org.mtt4j.toolkit.internal.ArraySetup;
import org.mtt4j.toolkit.internal.report.Page;
import org.mtt4j.toolkit.internal.report.SceneView;
import org.mtt4j.toolkit.internal.report.Waterfall;
import org.mtt4j.toolkit.internal.table.Labelled;
import org.mtt4j.toolkit.internal.tracks.TrackWriter;
import org.mtt4j.toolkit.presets.Tracking;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Tracks a recording block by block: through its directions, or with a tracker that works on the samples. */
final class RecordingRun {
    private static final String KIND = "a run on a recording";
    private final Blocks blocks;
    private final ArraySetup setup;
    private final Settings settings;
    private final Results results;
    private final Frame frame;
    private final Sensor sensor;
    private final SceneView view = new SceneView("");
    private final @Nullable Waterfall waterfall;
    private final Tally tally = new Tally();
    private final @Nullable SnapshotTracker direct;
    private final @Nullable DoaEstimator estimator;
    private final Resumable tracker;
    private double offset;
    private long rows;

    private RecordingRun(Blocks blocks, Results results) {
        this.blocks = blocks;
        this.results = results;
        setup = blocks.setup(results.messages()).settled();
        frame = Frame.angular(setup.axes());
        sensor = setup.sensor();
        direct = setup.directTracker().orElse(null);
        settings = setup.trackingSettings();
        tracker = direct != null ? direct : Tracking.online(settings);
        waterfall = results.page().isPresent() ? new Waterfall(setup) : null;
        estimator = direct != null ? null : setup.estimator(Setting.DOA_METHOD);
    }

    static void track(
            Path recording, Settings given, Optional<Path> resume, Optional<Labelled> truth, Results results) {
        @SuppressWarnings("ArrayRecordComponent") /* Never compared. */
        record Saved(Settings settings, double time, long rows, byte[] tracker) {}
        Optional<Saved> saved = resume.map(file -> RunState.read(
                file, KIND, given, (settings, in) -> new Saved(settings, in.number(), in.whole(), in.bytes())));
        Settings settings = saved.map(Saved::settings).orElse(given);
        try (Blocks blocks = Blocks.open(recording, settings, results.messages())) {
            RecordingRun run = new RecordingRun(blocks, results);
            saved.ifPresent(earlier -> {
                run.offset = earlier.time();
                run.rows = earlier.rows();
                run.tracker.restore(earlier.tracker());
            });
            run.run(truth);
        }
    }

    private void run(Optional<Labelled> truth) {
        TrackWriter writer = TrackWriter.open(results.tracks(), frame, false);
        boolean online = direct != null || settings.flag(Setting.ONLINE);
        List<Scan> scans = new ArrayList<>();
        Map<Double, String> times = new HashMap<>();
        Progress progress = new Progress(results.messages());
        long approximate = 0;
        while (blocks.hasNext()) {
            Iterable<Snapshots> parts = waterfall == null ? blocks.next() : waterfall.watch(blocks.next(), offset);
            Snapshots block = direct == null ? null : Snapshots.join(parts);
            List<Detection> detections = estimator == null ? List.of() : detections(estimator.estimateWhole(parts));
            Scan scan = new Scan(offset + blocks.time(), sensor, detections);
            String time = blocks.timeText(scan.time());
            progress.accept("at " + time + " s");
            if (!online) {
                scans.add(scan);
                times.put(scan.time(), time);
                continue;
            }
            List<Track> tracks = direct != null && block != null
                    ? direct.update(block.startingAt(offset + block.start()))
                    : ((Tracker) tracker).update(scan);
            tally.count(scan, tracks);
            tracks.forEach(track -> writer.write("", frame, time, track));
            results.tracks().flush();
            if (waterfall != null) {
                view.add(scan, tracks);
            }
        }
        Scene scene = new Scene("", frame, scans, times);
        Tracking.Result result = online ? null : Tracking.run(scans, settings);
        if (result != null) {
            writer.write(scene, result.trajectories());
            approximate = result.approximateScans();
        }
        writer.finish();
        Summary.lines(
                        "",
                        result == null ? tally : Tally.of(scans, result.trajectories()),
                        direct == null ? settings : Settings.none(),
                        Settings.none(),
                        approximate)
                .forEach(results.messages());
        results.state()
                .ifPresent(state -> state.write(RunState.start(KIND, settings)
                        .number(offset + blocks.end())
                        .whole(rows)
                        .bytes(tracker.save())
                        .finish()));
        results.page()
                .ifPresent(page -> Page.write(
                        List.of((result == null ? view : SceneView.of(scene, result.trajectories()))
                                .json(frame, settings, truth, waterfall)),
                        page));
    }

    /** Ids are the rows that the doa command writes, where an empty block has one too. */
    private List<Detection> detections(List<Direction> directions) {
        rows += directions.isEmpty() ? 1 : 0;
        return directions.stream()
                .map(direction -> setup.detection(direction).withId(++rows))
                .toList();
    }
}
