package org.mtt4j.flink;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.io.compression.InflaterInputStreamFactory;
import org.apache.flink.api.common.serialization.BulkWriter;
import org.apache.flink.api.common.serialization.SimpleStringEncoder;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.connector.file.src.compression.StandardDeCompressors;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.filesystem.OutputFileConfig;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.BasePathBucketAssigner;
import org.apache.flink.streaming.api.functions.sink.filesystem.rollingpolicies.OnCheckpointRollingPolicy;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.internal.table.Lateness;
import org.mtt4j.toolkit.internal.table.Row;
import org.mtt4j.toolkit.internal.table.RowFeed;
import org.mtt4j.toolkit.internal.table.Sites;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** A file of detections or a folder of results, on any of Flink's file systems. */
final class FileEndpoint implements Endpoint {
    final String name;
    private final Path path;

    FileEndpoint(String name) {
        this.name = name;
        path = new Path(name.contains("://") || name.startsWith("file:") ? name : new File(name).getAbsolutePath());
    }

    @Override
    public boolean isLive() {
        return false;
    }

    FileEndpoint inside(String child) {
        return new FileEndpoint(new Path(path, child).toString());
    }

    /** With the scheme of its file system. */
    String address() throws IOException {
        return path.makeQualified(path.getFileSystem()).toString();
    }

    void delete() throws IOException {
        path.getFileSystem().delete(path, true);
    }

    /** Of a folder of checkpoints: the last that any run has completed. */
    Optional<String> latestCheckpoint() throws IOException {
        FileSystem system = path.getFileSystem();
        TreeMap<Long, String> complete = new TreeMap<>();
        for (FileStatus run : system.exists(path) ? system.listStatus(path) : new FileStatus[0]) {
            for (FileStatus checkpoint : system.listStatus(run.getPath())) {
                String own = checkpoint.getPath().getName();
                if (own.matches("chk-\\d{1,18}") && system.exists(new Path(checkpoint.getPath(), "_metadata"))) {
                    complete.put(
                            Long.valueOf(own.substring("chk-".length())),
                            checkpoint.getPath().toString());
                }
            }
        }
        return Optional.ofNullable(complete.lastEntry()).map(Map.Entry::getValue);
    }

    @Override
    public String identity() throws IOException {
        TreeSet<String> all = new TreeSet<>();
        for (Path file : files(path)) {
            all.add(file.toUri().normalize() + " "
                    + file.getFileSystem().getFileStatus(file).getLen());
        }
        return all.toString();
    }

    @Override
    public Survey survey(Settings settings, Tiling tiling) throws IOException {
        if (!path.getFileSystem().exists(path)) {
            throw new IllegalArgumentException(name + ": there is no such file");
        }
        Sites sites = new Sites();
        Lateness lateness = new Lateness();
        List<Path> files = files(path);
        for (Path file : files) {
            try (RowFeed feed =
                    RowFeed.of(file.equals(path) ? name : file.toString(), unpacked(file), false, settings)) {
                Supplier<@Nullable KeyedRow> rows = RowFormat.rows(feed);
                for (KeyedRow next = rows.get(); next != null; next = rows.get()) {
                    Row row = next.report();
                    if (row == null) {
                        continue;
                    }
                    if (tiling.side() > 0 && !row.isPosition()) {
                        throw new IllegalArgumentException(Tiling.NEEDS);
                    }
                    if (settings.has(Setting.REORDER) && row.isPosition()) {
                        break;
                    }
                    lateness.add(row.scene(), row.time());
                    sites.add(row);
                }
            }
        }
        // Flink reads the files of a folder in any order.
        return new Survey(files.size() > 1 ? Double.POSITIVE_INFINITY : lateness.seconds(), sites.rows());
    }

    private static InputStream unpacked(Path file) throws IOException {
        InputStream bytes = file.getFileSystem().open(file);
        InflaterInputStreamFactory<?> inflater = StandardDeCompressors.getDecompressorForFileName(file.getName());
        return inflater == null ? bytes : inflater.create(bytes);
    }

    /** Without hidden files, as Flink's source sees them. */
    private static List<Path> files(Path root) throws IOException {
        FileSystem system = root.getFileSystem();
        if (!system.exists(root)) {
            return List.of();
        }
        if (!system.getFileStatus(root).isDir()) {
            return List.of(root);
        }
        List<Path> files = new ArrayList<>();
        for (FileStatus child : system.listStatus(root)) {
            if (!child.getPath().getName().matches("(?s)[._].*")) {
                files.addAll(files(child.getPath()));
            }
        }
        return files;
    }

    @Override
    public DataStream<KeyedRow> rows(StreamExecutionEnvironment environment, Plan plan) {
        return environment
                .fromSource(
                        FileSource.forRecordStreamFormat(new RowFormat(plan, name), path)
                                .build(),
                        WatermarkStrategy.noWatermarks(),
                        "detections")
                .uid("source")
                .setParallelism(1);
    }

    boolean hasRows() throws IOException {
        return !files(new Path(path, "tracks")).isEmpty()
                || !files(new Path(path, "rejected")).isEmpty();
    }

    @Override
    public void write(DataStream<TrackRow> tracks, DataStream<String> rejected) {
        tracks.sinkTo(FileSink.forBulkFormat(new Path(path, "tracks"), (BulkWriter.Factory<TrackRow>) TablePart::new)
                        .withBucketAssigner(new BasePathBucketAssigner<>())
                        .withOutputFileConfig(new OutputFileConfig("part", ".csv"))
                        .build())
                .uid("tracks");
        rejected.sinkTo(FileSink.forRowFormat(new Path(path, "rejected"), new SimpleStringEncoder<String>())
                        .withBucketAssigner(new BasePathBucketAssigner<>())
                        .withRollingPolicy(OnCheckpointRollingPolicy.build())
                        .build())
                .uid("rejected");
    }

    /** Counted in the committed files, since Flink's counters start again after a recovery. */
    String summary() throws IOException {
        long rejected = 0;
        for (Path part : files(new Path(path, "rejected"))) {
            try (BufferedReader lines = new BufferedReader(
                    new InputStreamReader(part.getFileSystem().open(part), StandardCharsets.UTF_8))) {
                rejected += lines.lines().count();
            }
        }
        return "the tracks are in " + name + "/tracks; rows rejected: " + rejected
                + (rejected == 0 ? "" : ", with their causes in " + name + "/rejected");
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
