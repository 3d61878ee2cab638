package org.mtt4j.toolkit.jobs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mtt4j.auto.Doubt;
import org.mtt4j.auto.Parameter;
import org.mtt4j.auto.internal.extended.Clustering;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackListener;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.Trackers;
import org.mtt4j.toolkit.internal.report.Page;
import org.mtt4j.toolkit.internal.report.SceneView;
import org.mtt4j.toolkit.internal.stream.LiveScene;
import org.mtt4j.toolkit.internal.stream.ReorderWindow;
import org.mtt4j.toolkit.internal.table.Labelled;
import org.mtt4j.toolkit.internal.table.Row;
import org.mtt4j.toolkit.internal.table.RowFeed;
import org.mtt4j.toolkit.internal.text.Output;
import org.mtt4j.toolkit.internal.text.Signals;
import org.mtt4j.toolkit.internal.tracks.TrackWriter;
import org.mtt4j.toolkit.presets.Tracking;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Tracks rows online, scene by scene, in constant memory. */
final class StreamRun implements AutoCloseable {
    private static final String KIND = "a run on detections";

    /** The first detections of a scene, which show whether it has point clouds. */
    private static final int SAMPLE = 1000;

    private final class Lane {
        final String name;
        final LiveScene scene;
        final ReorderWindow window;
        final Tally tally = new Tally();
        final List<Scan> sample = new ArrayList<>();
        final @Nullable SceneView view;

        /** The rows up to this time were written by the run that saved the state, as in version 1. */
        double written = Double.NEGATIVE_INFINITY;

        Lane(String name) {
            this.name = name;
            Settings own = settings.forScene(name);
            scene = new LiveScene(
                    feed.assembler(own),
                    own,
                    results.events().isEmpty() && !own.flag(Setting.LINEAGE)
                            ? Tracking.online(own.without(Setting.REORDER))
                            : Tracking.online(
                                    own.without(Setting.REORDER), (event, time, track) -> heard(event, time, track)));
            window = new ReorderWindow(
                    settings.number(Setting.REORDER, feed.lateness()), feed.isLive() && !settings.has(Setting.REORDER));
            view = results.page().isPresent() ? new SceneView(name) : null;
        }

        void track(List<Row> rows) {
            scene.update(rows, (scan, tracks) -> {
                if (scan.time() <= written) {
                    return;
                }
                if (tally.detections < SAMPLE && sample.size() < SAMPLE) {
                    sample.add(scan);
                }
                tally.count(scan, tracks);
                write(tracks);
                if (view != null) {
                    view.add(scan, scene.timeText(scan.time()), tracks);
                }
            });
            if (feed.isLive()) {
                flush();
            }
        }

        private void write(List<Track> tracks) {
            Frame frame = kept.isEmpty() ? scene.frame() : scene.frame().withKeptColumns(kept);
            TrackWriter out = writer(frame);
            for (Track track : tracks) {
                out.write(name, frame, scene.timeText(track.time()), track);
            }
        }

        private void heard(TrackListener.Event event, double time, Track track) {
            if (event == TrackListener.Event.DIVIDED) {
                tally.mothers.add(track.id());
            }
            results.events().ifPresent(table -> table.write(name, scene.timeText(time), track.id(), event));
        }

        /** At the end of the input. */
        void finish() {
            window.drain(this::track);
            List<Track> last = scene.tracker().finish();
            tally.count(last);
            write(last);
        }
    }

    private final Settings settings;
    private final RowFeed feed;
    private final List<String> kept;
    private final Results results;
    private final Map<String, Lane> lanes = new LinkedHashMap<>();
    private @Nullable TrackWriter writer;

    /** The bad row of a stream that has ended the input. */
    private @Nullable InputException badRow;

    private StreamRun(List<Path> inputs, Settings settings, long rowsBefore, Results results) {
        Trackers.method(settings);
        this.settings = settings;
        this.results = results;
        feed = RowFeed.open(inputs, settings, rowsBefore);
        kept = feed.kept();
    }

    static StreamRun start(List<Path> inputs, Settings settings, Optional<Path> resume, Results results) {
        if (resume.isEmpty()) {
            return new StreamRun(inputs, settings, 0, results);
        }
        return RunState.read(resume.get(), KIND, settings, (saved, in) -> {
            StreamRun run = new StreamRun(inputs, saved, in.whole(), results);
            try {
                for (int left = in.count(); left > 0; left--) {
                    Lane lane = run.lane(in.text());
                    lane.scene.restore(in.bytes());
                    lane.window.read(in);
                    lane.written = in.version() == 1 ? lane.window.newest() : Double.NEGATIVE_INFINITY;
                }
                run.lanes.values().stream()
                        .mapToDouble(lane -> lane.window.newest())
                        .max()
                        .ifPresent(run.feed::continueFrom);
                return run;
            } catch (RuntimeException e) {
                run.close();
                throw e;
            }
        });
    }

    private Lane lane(String name) {
        return lanes.computeIfAbsent(name, Lane::new);
    }

    private TrackWriter writer(Frame frame) {
        if (writer == null) {
            writer = TrackWriter.open(results.tracks(), frame, feed.hasScenes());
        }
        return writer;
    }

    private void flush() {
        results.tracks().flush();
        results.events().ifPresent(EventTable::flush);
    }

    /** The next row; null at the end of the input, or where the run must stop. A signal ends a stream by itself. */
    private @Nullable Row next() {
        if ((Signals.isReceived() && !feed.isLive() && feed.mayStop())
                || results.tracks().failure().isPresent()) {
            return null;
        }
        try {
            return feed.next().orElse(null);
        } catch (InputException e) {
            if (!feed.isLive() || results.state().isEmpty()) {
                throw e;
            }
            badRow = e;
            return null;
        }
    }

    /** A run that has failed keeps its state, and then throws. */
    private void keepStateIfFailed() {
        if (results.tracks().failure().isPresent()) {
            results.state().ifPresent(Output::commit);
            results.messages()
                    .accept("the state is saved after " + feed.position() + ", but not all rows were written");
            throw results.tracks().failure().orElseThrow();
        }
        if (badRow != null) {
            results.commit();
            results.messages().accept("the rows and the state are saved up to the bad row");
            throw badRow;
        }
    }

    void run(Optional<Labelled> truth) {
        results.tracks().followed();
        results.events().ifPresent(table -> table.output().followed());
        results.state().ifPresent(state -> results.tracks().noteFailure());
        results.events()
                .ifPresent(table ->
                        table.start(feed.hasScenes(), feed.assembler(settings).frame()));
        long late = 0;
        long reopened = 0;
        Progress progress = new Progress(results.messages());
        Lane lane = null;
        for (Row row = next(); row != null; row = next()) {
            lane = lane != null && lane.name.equals(row.scene()) ? lane : lane(row.scene());
            if (lane.window.add(row, lane::track)) {
                reopened += row.time() <= lane.written ? 1 : 0;
            } else if (late++ == 0) {
                results.messages()
                        .accept("warning: row " + row.index()
                                + " comes after its scan was tracked, and is left out; --reorder SECONDS waits longer");
            }
            if (row.index() % 1024 == 0 && !feed.isLive()) {
                progress.accept("row " + row.index());
                flush();
            }
        }
        if (Signals.isReceived()) {
            results.messages().accept("a signal has ended the input after " + feed.position());
        }
        // The last scans are saved open, since the next part may add to them. That part writes their rows.
        results.state().ifPresent(state -> {
            StateWriter out = RunState.start(KIND, settings).whole(feed.rows());
            state.write(out.list(
                            lanes.values(),
                            one -> one.window.write(out.text(one.name).bytes(one.scene.save())))
                    .finish());
        });
        if (results.state().isEmpty()) {
            lanes.values().forEach(Lane::finish);
        } else {
            results.messages().accept("the rows of the last scans are left to the run that resumes the state");
        }
        writer(feed.assembler(settings).frame().withKeptColumns(kept)).finish();
        feed.summaries().forEach(results.messages());
        for (Lane one : lanes.values()) {
            Summary.lines(
                            one.name,
                            one.tally,
                            one.scene.tracker().settings(),
                            settings,
                            one.scene.tracker().approximateScans())
                    .forEach(results.messages());
            List<Doubt> doubts = new ArrayList<>(one.scene.tracker().doubts());
            if (!settings.flag(Setting.EXTENDED)
                    && doubts.stream().noneMatch(doubt -> doubt.kind() == Doubt.Kind.POINT_CLOUDS)) {
                Clustering.advice(one.sample, one.tally.tracks, one.tally.taken, one.tally.detections)
                        .ifPresent(advice ->
                                doubts.add(new Doubt(Doubt.Kind.POINT_CLOUDS, advice, Parameter.TARGET_SIZE)));
            }
            List<String> signs = doubts.stream().map(Summary::line).toList();
            signs.forEach(results.messages());
            if (one.view != null) {
                one.view.explained(settings.forScene(one.name), signs);
            }
        }
        if (late > 0) {
            results.messages().accept("warning: " + late + " late rows were left out");
        }
        if (reopened > 0) {
            results.messages()
                    .accept("warning: " + reopened
                            + " rows belong to scans that the earlier part has written; they"
                            + " count from the next scan on");
        }
        results.page()
                .ifPresent(page -> Page.write(
                        lanes.values().stream()
                                .map(one -> Objects.requireNonNull(one.view)
                                        .json(
                                                one.scene.frame(),
                                                one.scene.tracker().settings(),
                                                truth,
                                                null))
                                .toList(),
                        page));
        results.tracks().flush();
        keepStateIfFailed();
    }

    @Override
    public void close() {
        feed.close();
    }
}
