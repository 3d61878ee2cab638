package org.mtt4j.toolkit.jobs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Resumable;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.Arrival;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.Scene;
import org.mtt4j.toolkit.internal.ArraySetup;
import org.mtt4j.toolkit.internal.SettingValues;
import org.mtt4j.toolkit.internal.Trackers;
import org.mtt4j.toolkit.internal.report.Page;
import org.mtt4j.toolkit.internal.report.SceneView;
import org.mtt4j.toolkit.internal.report.Waterfall;
import org.mtt4j.toolkit.internal.table.Labelled;
import org.mtt4j.toolkit.internal.text.Signals;
import org.mtt4j.toolkit.internal.tracks.TrackWriter;
import org.mtt4j.toolkit.presets.OnlineTracker;
import org.mtt4j.toolkit.presets.Tracking;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Tracks a recording block by block: through its directions, or with a tracker that works on the samples. */
final class RecordingRun {
    private static final String KIND = "a run on a recording";
    /** Chosen: one block that is this coherent is a track by itself, as the arrival of a blast is. */
    private static final double UNMISTAKABLE = 0.8;

    /** Chosen: fewer directions than these cannot tell their noise from sources that lie side by side. */
    private static final int FEW = 100;

    private final Blocks blocks;

    /** The ids of such directions. */
    private final Set<Long> unmistakable = new HashSet<>();

    private final ArraySetup setup;
    private final Settings settings;
    private final Results results;
    private final Frame frame;
    private final Sensor sensor;
    private final SceneView view = new SceneView("");
    private final @Nullable Waterfall waterfall;
    private final Tally tally = new Tally();
    private final @Nullable SnapshotTracker direct;

    private final Resumable tracker;
    private double offset;
    private long rows;

    /** A state of version 1 has a level array's bearings without their elevations. */
    private RecordingRun(Blocks blocks, Results results, boolean withElevation) {
        this.blocks = blocks;
        this.results = results;
        setup = blocks.setup().settled();
        direct = setup.directTracker().orElse(null);
        Settings given = setup.given();
        // A given density is per degree of a level array's bearing, so it leaves the elevation out.
        frame = Frame.angular(
                withElevation
                                && direct == null
                                && !setup.array().isLine()
                                && Trackers.method(given).equals("auto")
                                && !given.has(Setting.CLUTTER_DENSITY)
                                && !given.has(Setting.BIRTH_DENSITY)
                        ? 2
                        : setup.axes());
        settings = setup.trackingSettings(frame.axes(), given.flag(Setting.ONLINE));
        sensor = ArraySetup.sensor(frame.axes());
        tracker = direct != null ? direct : Tracking.online(settings);
        waterfall = results.page().isPresent() ? new Waterfall(setup) : null;
        if (direct == null) {
            blocks.estimator(Setting.DOA_METHOD);
        }
    }

    static void track(
            List<Path> recording, Settings given, Optional<Path> resume, Optional<Labelled> truth, Results results) {
        @SuppressWarnings("ArrayRecordComponent") /* Never compared. */
        record Saved(Settings settings, double time, long rows, byte[] tracker, int version) {}
        Optional<Saved> saved = resume.map(file -> RunState.read(
                file,
                KIND,
                given,
                (settings, in) -> new Saved(settings, in.number(), in.whole(), in.bytes(), in.version())));
        Settings settings = saved.map(Saved::settings).orElse(given);
        try (Blocks blocks = Blocks.open(recording, settings, results.messages())) {
            RecordingRun run = new RecordingRun(
                    blocks, results, saved.map(earlier -> earlier.version() > 1).orElse(true));
            saved.ifPresent(earlier -> {
                run.offset = earlier.time();
                run.rows = earlier.rows();
                run.tracker.restore(earlier.tracker());
            });
            run.run(truth, recording.stream().allMatch(Files::isRegularFile));
        }
    }

    /** A signal ends a stream by itself, and files after the present block. */
    private void run(Optional<Labelled> truth, boolean fromFiles) {
        if (settings.flag(Setting.ONLINE)) {
            results.tracks().followed();
        }
        TrackWriter writer = TrackWriter.open(results.tracks(), frame, false);
        boolean online = direct != null || settings.flag(Setting.ONLINE);
        List<Scan> scans = new ArrayList<>();
        Map<Double, String> times = new HashMap<>();
        Progress progress = new Progress(results.messages());
        long approximate = 0;
        while (!(fromFiles && Signals.isReceived()) && blocks.hasNext()) {
            Iterable<Snapshots> parts = waterfall == null ? blocks.next() : waterfall.watch(blocks.next(), offset);
            Snapshots block = direct == null ? null : Snapshots.join(parts);
            if (direct != null) {
                blocks.requireOneCarrier();
            }
            List<Detection> detections =
                    direct != null ? List.of() : detections(blocks.arrivals(Setting.DOA_METHOD, parts), online);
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
        if (Signals.isReceived()) {
            results.messages().accept("a signal has ended the input after " + blocks.timeText(blocks.end()) + " s");
        }
        Scene scene = new Scene("", frame, scans, times);
        blocks.explainSilence();
        Tracking.Result result = online
                ? null
                : withLoneArrivals(
                        Tracking.run(
                                scans,
                                rows < FEW
                                        ? settings.orElse(Settings.none().with(Setting.NOISE, ArraySetup.USUAL_NOISE))
                                        : settings),
                        scans);
        if (result != null) {
            writer.write(scene, result.trajectories());
            approximate = result.approximateScans();
        }
        writer.finish();
        Summary.lines(
                        "",
                        result == null ? tally : Tally.of(scans, result.trajectories()),
                        result != null
                                ? result.settings()
                                : tracker instanceof OnlineTracker live ? live.settings() : Settings.none(),
                        Settings.none(),
                        approximate)
                .forEach(results.messages());
        results.state()
                .ifPresent(state -> state.write(RunState.start(KIND, direct == null ? setup.given() : settings)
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
    private List<Detection> detections(List<Arrival> arrivals, boolean online) {
        rows += arrivals.isEmpty() ? 1 : 0;
        List<Detection> detections = new ArrayList<>();
        for (Arrival arrival : arrivals) {
            detections.add(
                    ArraySetup.detection(arrival.direction(), frame.axes()).withId(++rows));
            // In a small array, echoes and noise are coherent too.
            if (!online
                    && arrival.coherence() > UNMISTAKABLE
                    && setup.array().aperture() > setup.waveSpeed() * setup.step() / 100) {
                unmistakable.add(rows);
            }
        }
        return detections;
    }

    private Tracking.Result withLoneArrivals(Tracking.Result result, List<Scan> scans) {
        List<Trajectory> tracks = new ArrayList<>(result.trajectories());
        tracks.forEach(track ->
                track.points().forEach(point -> point.detection().ifPresent(seen -> unmistakable.remove(seen.id()))));
        double[] noise = Arrays.stream(SettingValues.each(
                        result.settings().forSensor("").orElse(Settings.none().with(Setting.NOISE, 1)),
                        Setting.NOISE,
                        frame.axes(),
                        "angles"))
                .map(Math::toRadians)
                .toArray();
        for (Scan scan : scans) {
            scan.detections().stream()
                    .filter(seen -> unmistakable.contains(seen.id()))
                    .forEach(seen -> {
                        Gaussian state = Gaussian.independent(
                                Arrays.copyOf(seen.values(), 2 * noise.length), Arrays.copyOf(noise, 2 * noise.length));
                        tracks.add(new Trajectory(
                                tracks.size() + 1L,
                                List.of(new Track(tracks.size() + 1L, scan.time(), state, 1, Optional.of(seen)))));
                    });
        }
        return new Tracking.Result(tracks, result.settings(), result.approximateScans());
    }
}
