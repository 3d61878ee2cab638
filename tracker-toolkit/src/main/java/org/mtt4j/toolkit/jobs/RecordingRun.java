package org.mtt4j.toolkit.jobs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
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
import org.mtt4j.core.measurement.Position;
import org.mtt4j.doa.DoaMethod;
import org.mtt4j.doa.cyclic.CyclicMusic;
import org.mtt4j.doa.cyclic.CyclicTracker;
import org.mtt4j.filters.array.ArrayPhd;
import org.mtt4j.toolkit.internal.report.Page;
import org.mtt4j.toolkit.internal.report.SceneView;
import org.mtt4j.toolkit.internal.report.Waterfall;
import org.mtt4j.toolkit.io.Frame;
import org.mtt4j.toolkit.io.Labelled;
import org.mtt4j.toolkit.io.Scene;
import org.mtt4j.toolkit.io.TrackWriter;
import org.mtt4j.toolkit.presets.Tracking;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Tracks a recording block by block: through its directions, or with a tracker that works on the samples. */
final class RecordingRun {
    private static final String KIND = "a run on a recording";
    private final Blocks blocks;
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

    private RecordingRun(Blocks blocks, Settings given, Results results) {
        this.blocks = blocks;
        this.results = results;
        String method = given.text(Setting.METHOD, "auto").toLowerCase(Locale.ROOT);
        int axes = blocks.array().isLevel() ? 1 : 2;
        frame = Frame.angular(axes);
        sensor = Sensor.of(axes == 1 ? Position.ofAngles(0.01) : Position.ofAngles(0.01, 0.01));
        Settings chosen = given.orElse(usual(blocks.seconds(), axes));
        if (method.equals("cyclic")) {
            CyclicMusic music = DoaJob.finder(blocks, DoaMethod.CYCLIC_MUSIC, given, results.messages())
                    .cyclicFor(blocks.preview());
            direct = CyclicTracker.using(music);
            chosen = given.with(Setting.CYCLE_FREQUENCY, music.cycleFrequency());
        } else {
            direct = method.equals("array-phd") ? arrayPhd(blocks, chosen) : null;
        }
        settings = chosen;
        tracker = direct != null ? direct : Tracking.online(settings);
        waterfall = results.page().isPresent() ? DoaJob.waterfall(blocks) : null;
        estimator = direct != null
                ? null
                : DoaJob.finder(
                                blocks,
                                DoaMethod.named(given.text(
                                        Setting.DOA_METHOD,
                                        given.has(Setting.CYCLE_FREQUENCY) ? "cyclic-music" : "auto")),
                                given,
                                results.messages())
                        .buildFor(blocks.preview());
    }
    /** A few blocks of directions are too little to estimate settings from, so they follow from the block's length. */
    private static Settings usual(double step, int axes) {
        double field = Math.pow(360, axes) / axes / axes;
        return Settings.none()
                .with(Setting.NOISE, 3)
                .with(Setting.PROCESS_NOISE, 0.05 / (step * step * step))
                .with(Setting.SPEED, 2 / step)
                .with(Setting.DETECTION_PROBABILITY, 0.6)
                .with(Setting.CLUTTER_DENSITY, 0.1 / field)
                .with(Setting.BIRTH_DENSITY, 0.002 / field)
                .with(Setting.REPORT_INTERVAL, 0);
    }

    private static SnapshotTracker arrayPhd(Blocks blocks, Settings settings) {
        if (blocks.carrier() == 0) {
            throw new IllegalArgumentException("array-phd needs complex narrowband samples");
        }
        return ArrayPhd.on(blocks.array(), blocks.waveSpeed() / blocks.carrier())
                .spread(Math.toRadians(settings.number(Setting.SPREAD, 1)))
                .acceleration(Math.toRadians(Math.sqrt(settings.number(Setting.PROCESS_NOISE, 0) / blocks.seconds())))
                .initialRate(0, Math.toRadians(settings.number(Setting.SPEED, 0)))
                .build(new SplittableRandom(settings.seed()));
    }

    static void track(
            Path recording, Settings given, Optional<Path> resume, Optional<Labelled> truth, Results results) {
        @SuppressWarnings("ArrayRecordComponent") /* Never compared. */
        record Saved(Settings settings, double time, long rows, byte[] tracker) {}
        Optional<Saved> saved = resume.map(file -> RunState.read(
                file, KIND, given, (settings, in) -> new Saved(settings, in.number(), in.whole(), in.bytes())));
        Settings settings = saved.map(Saved::settings).orElse(given);
        try (Blocks blocks = Blocks.open(recording, settings, results.messages())) {
            RecordingRun run = new RecordingRun(blocks, settings, results);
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
                .map(direction -> Detection.of(
                                Arrays.copyOf(new double[] {direction.bearing(), direction.elevation()}, frame.axes()))
                        .withId(++rows))
                .toList();
    }
}
