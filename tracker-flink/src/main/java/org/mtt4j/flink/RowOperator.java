package org.mtt4j.flink;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.internal.SavedSettings;
import org.mtt4j.toolkit.internal.stream.LiveScene;
import org.mtt4j.toolkit.internal.table.Row;
import org.mtt4j.toolkit.internal.table.SceneAssembler;
import org.mtt4j.toolkit.internal.tracks.CsvTracks;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Tracks the rows of each scene or tile as {@code track --online} does. */
final class RowOperator extends SceneOperator<KeyedRow, TrackRow> {
    private static final long serialVersionUID = 1;
    private final byte[] settings;
    private final Tiling tiling;

    RowOperator(Settings settings, Tiling tiling, long idleMillis) {
        super(idleMillis);
        if (settings.number(Setting.LAG, 0) > 0) {
            throw new IllegalArgumentException(
                    "the job takes no lag, since a stream has no end at which to write the last rows");
        }
        this.settings = pack(settings);
        this.tiling = tiling;
    }

    static byte[] pack(Settings settings) {
        StateWriter out = new StateWriter("settings");
        SavedSettings.write(settings, out);
        return out.finish();
    }

    static Settings unpack(byte[] bytes) {
        return SavedSettings.read(new StateReader(bytes, "settings"));
    }

    @Override
    Wire<KeyedRow> input() {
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
        Settings own = unpack(settings).forScene(name).with(Setting.THREADS, 1);
        LiveScene scene = new LiveScene(SceneAssembler.forRowsLike(first.row(), own), own);
        return new Work<>() {
            @Override
            public void update(List<KeyedRow> records, Consumer<TrackRow> out) {
                List<Row> rows = records.stream()
                        .map(KeyedRow::row)
                        .sorted(Comparator.comparingLong(Row::index))
                        .toList();
                String time = SceneAssembler.timeText(rows);
                scene.update(rows, (scan, tracks) -> {
                    for (Track track : tracks) {
                        Frame frame = scene.frame();
                        double[] place = frame.describe(track.state());
                        boolean inCore = first.tile()
                                .equals(tiling.tileOf(
                                        place[0], place[1], first.row().isGeographic()));
                        out.accept(new TrackRow(
                                name,
                                first.tile(),
                                inCore,
                                track.time(),
                                track.id(),
                                track.detection().map(Detection::id).orElse(0L),
                                CsvTracks.header(frame, !name.isEmpty()),
                                CsvTracks.beforeId(name.isEmpty() ? null : name, time),
                                CsvTracks.afterId(new StringBuilder(), frame, track)
                                        .toString()));
                    }
                });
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
}
