package org.mtt4j.flink;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Track;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.internal.stream.LiveScene;
import org.mtt4j.toolkit.internal.table.Row;
import org.mtt4j.toolkit.internal.table.SceneAssembler;
import org.mtt4j.toolkit.internal.tracks.CsvTracks;
import org.mtt4j.toolkit.internal.tracks.JsonLinesTracks;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Tracks the rows of each scene or tile as {@code track --online} does. */
final class RowOperator extends LaneOperator<RowGroup, KeyedRow, TrackRow> {
    private static final long serialVersionUID = 1;
    private final Plan plan;

    /** The plan's, unpacked once on the task. */
    private transient @Nullable Settings settings;

    private transient @Nullable List<Row> sites;

    RowOperator(Plan plan) {
        super(plan.idle());
        this.plan = plan;
    }

    @Override
    ValueStateDescriptor<KeyState> descriptor() {
        return plan.expiring(super.descriptor());
    }

    @Override
    public void processElement(RowGroup group, Context context, Collector<TrackRow> out) throws IOException {
        withLane(lane -> {
            double now = group.rows().get(0).time();
            for (Row row : group.rows()) {
                KeyedRow record = new KeyedRow(group.tile(), row, "");
                count(record, now <= lane.released());
                if (now <= lane.released()) {
                    context.output(REJECTED, "row " + row.index() + " came late");
                } else {
                    lane.add(record);
                }
            }
            release(lane, time -> time <= now, context, out);
            return true;
        });
    }

    /**
     * Only a savepoint of version 1 has timers, for rows that waited here. Those that no later scan releases go at the
     * end.
     */
    @Override
    public void onTimer(long now, OnTimerContext context, Collector<TrackRow> out) throws IOException {
        if (now < Long.MAX_VALUE) {
            context.timerService().registerEventTimeTimer(Long.MAX_VALUE);
        } else {
            withLane(lane -> {
                release(lane, time -> true, context, out);
                return false;
            });
        }
    }

    @Override
    List<String> refusals(String key, List<KeyedRow> records, String cause) {
        return records.stream()
                .map(record -> "row " + record.row().index() + ": " + cause)
                .toList();
    }

    @Override
    Wire<KeyedRow> waiting() {
        return Wire.ROW;
    }

    @Override
    double time(KeyedRow record) {
        return record.row().time();
    }

    @Override
    int detections(KeyedRow record) {
        return 1;
    }

    @Override
    Work<KeyedRow, TrackRow> start(KeyedRow first) {
        String name = first.row().scene();
        if (settings == null || sites == null) {
            settings = plan.settings();
            sites = plan.sites();
        }
        Settings own = settings.forScene(name).with(Setting.THREADS, 1);
        LiveScene scene =
                new LiveScene(SceneAssembler.forRowsLike(first.row(), own).withSites(sites), own);
        List<String> kept = first.row().keptColumns();
        return new Work<>() {
            private String header = "";

            @Override
            public void update(List<KeyedRow> records, Consumer<TrackRow> out) {
                List<Row> rows = records.stream()
                        .map(KeyedRow::row)
                        .sorted(Comparator.comparingLong(Row::index))
                        .toList();
                String time = SceneAssembler.timeText(rows);
                scene.update(rows, (scan, tracks) -> {
                    Frame frame = kept.isEmpty() ? scene.frame() : scene.frame().withKeptColumns(kept);
                    if (header.isEmpty() && !plan.json() && !tracks.isEmpty()) {
                        header = CsvTracks.header(frame, !name.isEmpty());
                    }
                    String sceneCell = name.isEmpty() ? null : name;
                    String before = plan.json()
                            ? JsonLinesTracks.beforeId(sceneCell, frame, time)
                            : CsvTracks.beforeId(sceneCell, time);
                    for (Track track : tracks) {
                        out.accept(new TrackRow(
                                name,
                                first.tile(),
                                inCore(first, frame, track),
                                track.time(),
                                track.id(),
                                track.detection().map(Detection::id).orElse(0L),
                                header,
                                before,
                                plan.json()
                                        ? JsonLinesTracks.afterId(frame, track)
                                        : CsvTracks.afterId(new StringBuilder(), frame, track)
                                                .toString()));
                    }
                });
            }

            @Override
            public boolean isAtomic(List<KeyedRow> records) {
                return records.stream()
                        .allMatch(record -> record.row()
                                .sensor()
                                .equals(records.get(0).row().sensor()));
            }

            @Override
            public byte[] save() {
                return scene.save();
            }

            @Override
            public void restore(byte[] saved) {
                scene.restore(saved);
            }
        };
    }

    private boolean inCore(KeyedRow first, Frame frame, Track track) {
        if (first.tile().isEmpty()) {
            return true;
        }
        double[] place = frame.describe(track.state());
        return first.tile()
                .equals(plan.tiling().tileOf(place[0], place[1], first.row().isGeographic()));
    }
}
