package org.mtt4j.flink;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.serialization.BulkWriter;
import org.apache.flink.api.common.serialization.SimpleStringEncoder;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.streaming.api.functions.sink.filesystem.OutputFileConfig;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.BasePathBucketAssigner;
import org.apache.flink.util.Collector;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.toolkit.internal.Trackers;
import org.mtt4j.toolkit.internal.table.RowFeed;
import org.mtt4j.toolkit.io.SettingsFiles;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * The ready job, from a file of detections to a folder of tracks. Run as a program it starts an embedded cluster; the
 * same jar goes to {@code flink run}.
 */
public final class FileJob {
    private static final String USAGE =
            "usage: INPUT --out DIR [--config FILE] [--tile SIDE [--margin WIDTH]] [--parallelism N] [--idle SECONDS]";

    private FileJob() {}

    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.getExecutionEnvironment();
        try {
            define(environment, List.of(args));
        } catch (IllegalArgumentException e) {
            System.err.println("flink-job: " + e.getMessage());
            System.exit(2);
        }
        environment.execute("mtt4j");
    }

    static void define(StreamExecutionEnvironment environment, List<String> args) {
        Map<String, String> options = new HashMap<>();
        for (int i = 1; i + 1 < args.size(); i += 2) {
            options.put(args.get(i), args.get(i + 1));
        }
        if (args.size() % 2 == 0
                || !options.containsKey("--out")
                || !List.of("--out", "--config", "--tile", "--margin", "--parallelism", "--idle")
                        .containsAll(options.keySet())) {
            throw new IllegalArgumentException(USAGE);
        }
        Settings settings = options.containsKey("--config")
                ? SettingsFiles.read(Path.of(options.get("--config")))
                : Settings.none();
        double side = Double.parseDouble(options.getOrDefault("--tile", "0"));
        Tiling tiling = new Tiling(
                side, options.containsKey("--margin") ? Double.parseDouble(options.get("--margin")) : side / 5);
        long idle = SceneOperator.millis(
                Checks.positive("idle time", Double.parseDouble(options.getOrDefault("--idle", "86400"))));
        String out = options.getOrDefault("--out", "");
        Trackers.method(settings);
        // A local input that cannot be read is refused before a cluster starts.
        if (!args.get(0).contains("://")) {
            RowFeed.open(List.of(Path.of(args.get(0))), settings.with(Setting.REORDER, 0), 0)
                    .close();
        }
        if (options.containsKey("--parallelism")) {
            environment.setParallelism(
                    Checks.atLeast("parallelism", Integer.parseInt(options.get("--parallelism")), 1));
        }
        if (!environment.getCheckpointConfig().isCheckpointingEnabled()) {
            environment.enableCheckpointing(60_000);
        }
        SingleOutputStreamOperator<KeyedRow> rows = environment
                .fromSource(
                        FileSource.forRecordStreamFormat(new RowFormat(settings), place(args.get(0)))
                                .build(),
                        WatermarkStrategy.noWatermarks(),
                        "detections")
                .uid("source")
                .setParallelism(1)
                .process(new Router(tiling), Wire.ROW.type())
                .setParallelism(1);
        // Without a stated lateness no row may be given up, so all wait for the end of the file.
        WatermarkStrategy<KeyedRow> watermarks = settings.has(Setting.REORDER)
                ? WatermarkStrategy.forBoundedOutOfOrderness(
                        Duration.ofMillis(SceneOperator.millis(settings.number(Setting.REORDER, 0))))
                : WatermarkStrategy.noWatermarks();
        SingleOutputStreamOperator<TrackRow> tracks = rows.assignTimestampsAndWatermarks(
                        watermarks.withTimestampAssigner(
                                (row, earlier) -> SceneOperator.millis(row.row().time())))
                .setParallelism(1)
                .keyBy(KeyedRow::key, Types.STRING)
                .process(new RowOperator(settings, tiling, idle), Wire.TRACK_ROW.type())
                .name("track")
                .uid("track");
        (side == 0
                        ? tracks
                        : tracks.keyBy(TrackRow::scene, Types.STRING)
                                .process(new Stitcher(idle), Wire.TRACK_ROW.type())
                                .name("stitch")
                                .uid("stitch"))
                .sinkTo(FileSink.forBulkFormat(place(out + "/tracks"), (BulkWriter.Factory<TrackRow>) TablePart::new)
                        .withBucketAssigner(new BasePathBucketAssigner<>())
                        .withOutputFileConfig(new OutputFileConfig("part", ".csv"))
                        .build())
                .uid("tracks");
        tracks.getSideOutput(SceneOperator.late(Wire.ROW))
                .map(row -> "row " + row.row().index() + " came late", Types.STRING)
                .union(rows.getSideOutput(SceneOperator.REJECTED), tracks.getSideOutput(SceneOperator.REJECTED))
                .sinkTo(FileSink.forRowFormat(place(out + "/rejected"), new SimpleStringEncoder<String>())
                        .withBucketAssigner(new BasePathBucketAssigner<>())
                        .build())
                .uid("rejected");
    }

    private static org.apache.flink.core.fs.Path place(String name) {
        return new org.apache.flink.core.fs.Path(
                name.contains("://") ? name : Path.of(name).toAbsolutePath().toString());
    }

    /** Sends each row to its tiles, and a bad one to the side. */
    private static final class Router extends ProcessFunction<KeyedRow, KeyedRow> {
        private static final long serialVersionUID = 1;
        private final Tiling tiling;

        Router(Tiling tiling) {
            this.tiling = tiling;
        }

        @Override
        public void processElement(KeyedRow row, Context context, Collector<KeyedRow> out) {
            if (row.report() == null) {
                context.output(SceneOperator.REJECTED, row.problem());
            } else if (tiling.side() > 0 && !row.row().isPosition()) {
                throw new IllegalArgumentException("tiles need x,y or lat,lon");
            } else {
                tiling.tilesOf(row.row()).forEach(tile -> out.collect(new KeyedRow(tile, row.row(), "")));
            }
        }
    }

    /** One part file, with a header of its own. */
    private static final class TablePart implements BulkWriter<TrackRow> {
        private final OutputStream out;
        private boolean empty = true;

        TablePart(FSDataOutputStream file) {
            out = new BufferedOutputStream(file);
        }

        @Override
        public void addElement(TrackRow row) throws IOException {
            out.write(((empty ? row.header() : "") + row.text()).getBytes(StandardCharsets.UTF_8));
            empty = false;
        }

        @Override
        public void flush() throws IOException {
            out.flush();
        }

        @Override
        public void finish() throws IOException {
            flush();
        }
    }
}
