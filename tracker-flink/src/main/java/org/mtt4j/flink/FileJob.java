package org.mtt4j.flink;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.DetachedJobExecutionResult;
import org.apache.flink.runtime.client.JobExecutionException;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.LocalStreamEnvironment;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.ExceptionUtils;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.toolkit.internal.Trackers;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.io.SettingsFiles;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * The ready job, from a file or a Kafka topic of detections to a folder or a topic of tracks. Its rows are those of
 * {@code track --online}. Run as a program it starts an embedded cluster; the same jar goes to {@code flink run}.
 */
public final class FileJob {
    private static final String USAGE =
            "usage: INPUT --out DIR [--config FILE] [--tile SIDE [--margin WIDTH]] [--parallelism N] [--idle SECONDS] [--checkpoints DIR] [--resume SAVEPOINT] [--kafka FILE]; INPUT and --out may be kafka://HOST:PORT/TOPIC";
    private static final List<String> OPTIONS = List.of(
            "--out",
            "--config",
            "--tile",
            "--margin",
            "--parallelism",
            "--idle",
            "--checkpoints",
            "--resume",
            "--kafka");

    private FileJob() {}

    /**
     * Runs the job. Bad arguments or input end an embedded run with status 2; on a cluster they are thrown, since the
     * process may be the JobManager.
     */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.getExecutionEnvironment();
        try {
            run(environment, List.of(args)).ifPresent(summary -> System.err.println("flink-job: " + summary));
        } catch (IllegalArgumentException e) {
            if (!(environment instanceof LocalStreamEnvironment)) {
                throw e;
            }
            System.err.println("flink-job: " + e.getMessage());
            System.exit(2);
        }
    }

    /** Returns a summary, if it has seen the job end. */
    static Optional<String> run(StreamExecutionEnvironment environment, List<String> args) throws Exception {
        Endpoint out = define(environment, args);
        try {
            boolean ended = !(environment.execute("mtt4j") instanceof DetachedJobExecutionResult);
            return ended && out instanceof FileEndpoint files ? Optional.of(files.summary()) : Optional.empty();
        } catch (JobExecutionException e) {
            Optional<IllegalArgumentException> cause = ExceptionUtils.findThrowable(e, IllegalArgumentException.class);
            throw cause.isPresent() ? new IllegalArgumentException(cause.get().getMessage(), e) : e;
        }
    }

    private static Map<String, String> options(List<String> args) {
        Map<String, String> options = new HashMap<>();
        for (int i = 1; i + 1 < args.size(); i += 2) {
            if (options.put(args.get(i), args.get(i + 1)) != null) {
                throw new IllegalArgumentException(args.get(i) + " is given twice");
            }
        }
        if (args.size() % 2 == 0 || !options.containsKey("--out") || !OPTIONS.containsAll(options.keySet())) {
            throw new IllegalArgumentException(USAGE);
        }
        return options;
    }

    private static double number(Map<String, String> options, String name, double fallback) {
        try {
            return options.containsKey(name) ? Double.parseDouble(options.get(name)) : fallback;
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(name + " takes a number, not " + options.get(name), e);
        }
    }

    /** Returns the output. */
    static Endpoint define(StreamExecutionEnvironment environment, List<String> args) throws IOException {
        Map<String, String> options = options(args);
        Settings settings = options.containsKey("--config")
                ? SettingsFiles.read(Path.of(options.get("--config")))
                : Settings.none();
        Trackers.method(settings);
        if (settings.number(Setting.LAG, 0) > 0) {
            throw new IllegalArgumentException(
                    "the job takes no lag, since a stream has no end at which to write the last rows");
        }
        Properties kafka = new Properties();
        if (options.containsKey("--kafka")) {
            try (Reader text = Files.newBufferedReader(Path.of(options.get("--kafka")))) {
                kafka.load(text);
            } catch (IOException e) {
                throw Faults.unreadable(options.get("--kafka"), e);
            }
        }
        Endpoint in = Endpoint.of(args.get(0), kafka);
        Endpoint out = Endpoint.of(options.getOrDefault("--out", ""), kafka);
        if (args.get(0).equals(options.get("--out"))) {
            throw new IllegalArgumentException("--out must not be the input");
        }
        double side = number(options, "--tile", 0);
        Tiling tiling = new Tiling(side, number(options, "--margin", side / 5));
        double idle = options.containsKey("--idle") || in.isLive()
                ? Checks.positive("idle time", number(options, "--idle", 86_400))
                : Double.POSITIVE_INFINITY;
        if (options.containsKey("--parallelism")) {
            environment.setParallelism(
                    Checks.atLeast("parallelism", Integer.parseInt(options.get("--parallelism")), 1));
        }
        if (options.containsKey("--resume")) {
            environment.configure(new Configuration()
                    .set(StateRecoveryOptions.SAVEPOINT_PATH, new FileEndpoint(options.get("--resume")).address()));
        }
        Endpoint.Survey survey = in.survey(settings, tiling);
        String job = in.identity() + " " + (out instanceof FileEndpoint files ? files.address() : out.identity());
        Recovery.configure(
                        environment,
                        options.get("--checkpoints"),
                        out,
                        UUID.nameUUIDFromBytes(job.getBytes(StandardCharsets.UTF_8))
                                .toString())
                .ifPresent(checkpoint -> System.err.println("flink-job: going on from " + checkpoint));
        Plan plan = new Plan(
                Plan.pack(settings, survey.sites()),
                tiling,
                idle,
                settings.number(Setting.REORDER, survey.lateness()),
                in.isLive(),
                out.isLive());
        connect(in.rows(environment, plan), plan, out);
        return out;
    }

    private static void connect(DataStream<KeyedRow> rows, Plan plan, Endpoint out) {
        SingleOutputStreamOperator<RowGroup> scans = rows.transform("order", Wire.ROW_GROUP.type(), new Sequencer(plan))
                .uid("order")
                .setParallelism(1);
        SingleOutputStreamOperator<TrackRow> tracks = scans.keyBy(RowGroup::key, Types.STRING)
                .process(new RowOperator(plan), Wire.TRACK_ROW.type())
                .name("track")
                .uid("track");
        DataStream<String> rejected =
                scans.getSideOutput(LaneOperator.REJECTED).union(tracks.getSideOutput(LaneOperator.REJECTED));
        if (plan.tiling().side() > 0) {
            tracks = tracks.keyBy(TrackRow::scene, Types.STRING)
                    .process(new Stitcher(plan), Wire.TRACK_ROW.type())
                    .name("stitch")
                    .uid("stitch");
            rejected = rejected.union(tracks.getSideOutput(LaneOperator.REJECTED));
        }
        out.write(tracks, rejected);
    }
}
