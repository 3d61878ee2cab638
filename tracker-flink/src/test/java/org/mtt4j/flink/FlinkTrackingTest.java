package org.mtt4j.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.serialization.SimpleStringEncoder;
import org.apache.flink.api.common.state.CheckpointListener;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.source.util.ratelimit.RateLimiterStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.filters.KalmanFilter;
import org.mtt4j.toolkit.presets.Tracking;

class FlinkTrackingTest {
    private static final int SCENES = 6;
    private static final int SCANS = 80;
    private static final int LONG_FEED = 3000;
    private static final Sensor SENSOR = Sensor.of(Position.inPlane(10)).withClutterDensity(1e-6);
    private static final AtomicBoolean FAILED = new AtomicBoolean();
    private static final AtomicInteger SEEN = new AtomicInteger();
    private static final List<List<Scan>> INPUT = IntStream.range(0, SCENES)
            .mapToObj(scene -> Scenario.inSquare(2000)
                    .targets(3)
                    .clutter(4)
                    .scans(SCANS, 1)
                    .simulate(new Random(scene))
                    .scans())
            .toList();
    private static final FlinkTracking TRACKING = FlinkTracking.of(scene -> tracker(), (name, time) -> SENSOR);

    private static final FlinkTracking SELF_TUNED =
            FlinkTracking.of(scene -> Tracking.online(), (name, time) -> Sensor.of(Position.inPlane(1)));

    /** Of the 80 records, those that the savepoint of version 2 had not yet tracked. */
    private static final int ROWS_AFTER_SAVEPOINT = 30;

    @TempDir
    Path folder;

    private static Tracker tracker() {
        return JpdaTracker.using(new KalmanFilter(ConstantVelocity.inPlane(0.5)))
                .build();
    }

    private static String text(SceneTrack row) {
        return row.scene() + " " + row.track();
    }

    private static List<String> plainLoop() {
        return IntStream.range(0, SCENES)
                .boxed()
                .flatMap(scene -> {
                    Tracker tracker = tracker();
                    return INPUT.get(scene).stream()
                            .flatMap(scan -> tracker.update(scan).stream())
                            .map(track -> text(new SceneTrack("s" + scene, track)));
                })
                .toList();
    }

    private static Observation observation(long index) {
        Scan scan = INPUT.get((int) (index % SCENES)).get((int) (index / SCENES));
        return new Observation("s" + index % SCENES, scan.time(), "", scan.detections());
    }

    /** Fails once, in mid-stream, after a checkpoint has completed. */
    private static final class Saboteur extends RichMapFunction<SceneTrack, String> implements CheckpointListener {
        private static final long serialVersionUID = 1;
        private boolean checkpointed;

        @Override
        public String map(SceneTrack row) {
            if (SEEN.incrementAndGet() > 300 && checkpointed && FAILED.compareAndSet(false, true)) {
                throw new IllegalStateException("planned failure");
            }
            return text(row);
        }

        @Override
        public void notifyCheckpointComplete(long id) {
            checkpointed = SEEN.get() > 0;
        }
    }

    private JobClient start(int parallelism, Configuration configuration) throws Exception {
        configuration.set(RestartStrategyOptions.RESTART_STRATEGY, "fixed-delay");
        StreamExecutionEnvironment environment =
                StreamExecutionEnvironment.createLocalEnvironment(parallelism, configuration);
        environment.enableCheckpointing(200).getConfig().setAutoWatermarkInterval(20);
        TRACKING.track(environment
                        .fromSource(
                                new DataGeneratorSource<>(
                                        FlinkTrackingTest::observation,
                                        SCENES * SCANS,
                                        RateLimiterStrategy.perSecond(160),
                                        Observation.type()),
                                FlinkTracking.watermarks(Duration.ZERO),
                                "scans")
                        .uid("source")
                        .setParallelism(1))
                .map(new Saboteur())
                .sinkTo(FileSink.forRowFormat(
                                new org.apache.flink.core.fs.Path(
                                        folder.resolve("out").toUri()),
                                new SimpleStringEncoder<String>())
                        .withRollingPolicy(org.apache.flink.streaming.api.functions.sink.filesystem.rollingpolicies
                                .OnCheckpointRollingPolicy.build())
                        .build())
                .uid("sink");
        return environment.executeAsync();
    }

    private List<String> committed() throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
            for (Path part : files.filter(path -> path.getFileName().toString().startsWith("part"))
                    .toList()) {
                lines.addAll(Files.readAllLines(part));
            }
        }
        return lines;
    }

    @Test
    void aFailedTaskRecoversWithNoRowLostOrDoubled() throws Exception {
        FAILED.set(false);
        SEEN.set(0);
        start(2, new Configuration()).getJobExecutionResult().get();
        assertThat(FAILED).isTrue();
        assertThat(committed()).containsExactlyInAnyOrderElementsOf(plainLoop());
    }

    @Test
    void aSavepointRestoresAtAnotherParallelism() throws Exception {
        FAILED.set(true);
        SEEN.set(0);
        JobClient first = start(1, new Configuration());
        while (SEEN.get() < 100 && !first.getJobExecutionResult().isDone()) {
            Thread.sleep(10);
        }
        String savepoint = first.stopWithSavepoint(
                        false, folder.resolve("savepoints").toUri().toString(), SavepointFormatType.CANONICAL)
                .get();
        assertThat(SEEN.get()).isLessThan(plainLoop().size());
        start(2, new Configuration().set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint))
                .getJobExecutionResult()
                .get();
        assertThat(committed()).containsExactlyInAnyOrderElementsOf(plainLoop());
    }

    @Test
    void lateAndBadRecordsGoAsideAndIdleScenesAreForgotten() throws Exception {
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.createLocalEnvironment(1);
        List<Observation> input = Stream.of(0, 1, 2, 3, 4, 2, 5, 500, 501, 502, 503)
                .map(time -> new Observation(
                        "s",
                        time,
                        "",
                        List.of(time == 5 ? Detection.of(1, 2, 3) : Detection.of(time < 500 ? 0 : 1e5, 0))))
                .toList();

        SingleOutputStreamOperator<SceneTrack> tracks = TRACKING.withIdleTime(Duration.ofSeconds(60))
                .track(environment.fromData(input, Observation.type()).assignTimestampsAndWatermarks(atOnce()));
        List<String> lines = tracks.map(
                        row -> "track " + row.track().id() + " at "
                                + row.track().time(),
                        Types.STRING)
                .union(
                        tracks.getSideOutput(FlinkTracking.LATE).map(late -> "late " + late.time(), Types.STRING),
                        tracks.getSideOutput(FlinkTracking.REJECTED))
                .executeAndCollect(100);
        assertThat(lines)
                .contains("late 2.0", "track 1 at 4.0", "track 1 at 503.0")
                .anyMatch(line -> line.contains("dimension 2"));
    }

    @Test
    void aRefusedSensorUndoesTheOthersOfItsTime() throws Exception {
        List<Observation> input = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        Tracker plain = tracker();
        for (int time = 0; time < 10; time++) {
            for (String sensor : List.of("a", "b")) {
                Detection detection =
                        time == 6 && sensor.equals("b") ? Detection.of(1, 2, 3) : Detection.of(5.0 * time, time % 3);
                input.add(new Observation("s", time, sensor, List.of(detection)));
                if (time != 6) {
                    plain.update(Scan.of(time, SENSOR, detection))
                            .forEach(track -> expected.add(text(new SceneTrack("s", track))));
                }
            }
        }
        assertThat(TRACKING.track(StreamExecutionEnvironment.createLocalEnvironment(1)
                                .fromData(input, Observation.type())
                                .assignTimestampsAndWatermarks(FlinkTracking.watermarks(Duration.ZERO)))
                        .executeAndCollect(100))
                .map(FlinkTrackingTest::text)
                .isNotEmpty()
                .isEqualTo(expected);
    }

    /** A watermark after every record, and a long silence after the one at 5 s. */
    private static WatermarkStrategy<Observation> atOnce() {
        return context -> new WatermarkGenerator<>() {
            @Override
            public void onEvent(Observation event, long unused, WatermarkOutput output) {
                output.emitWatermark(new Watermark((long) (1000 * event.time()) + (event.time() == 5 ? 400_000 : 0)));
            }

            @Override
            public void onPeriodicEmit(WatermarkOutput output) {}
        };
    }

    /** One target per scene on a straight line, seen for 40 scans. */
    static DataStream<SceneTrack> straightLines(StreamExecutionEnvironment environment, FlinkTracking tracking) {
        return tracking.track(environment
                .fromSource(
                        new DataGeneratorSource<>(
                                index -> new Observation(
                                        "s" + index % 2,
                                        (double) (index / 2),
                                        "",
                                        List.of(Detection.of(2.0 * (double) index, 0))),
                                80,
                                RateLimiterStrategy.perSecond(40),
                                Observation.type()),
                        FlinkTracking.watermarks(Duration.ZERO),
                        "scans")
                .uid("source")
                .setParallelism(1));
    }

    private List<SceneTrack> resumed(String savepoint, FlinkTracking tracking) throws Exception {
        Configuration configuration = new Configuration()
                .set(
                        StateRecoveryOptions.SAVEPOINT_PATH,
                        getClass().getResource(savepoint).toString());
        return straightLines(StreamExecutionEnvironment.createLocalEnvironment(2, configuration), tracking)
                .executeAndCollect(100);
    }

    @Test
    void aSavepointOfVersionOneStillOpens() throws Exception {
        // A fresh tracker would not know the speed yet at its first row.
        assertThat(resumed("/savepoint-v1", TRACKING))
                .hasSizeBetween(10, 66)
                .allSatisfy(row -> assertThat(row.track().state().sigma(2)).isLessThan(3));
    }

    @Test
    void aSavepointOfVersionTwoCarriesTheSelfTunedTrackerOn() throws Exception {
        List<SceneTrack> rows = resumed("/savepoint-v2", SELF_TUNED);
        // A fresh tracker would have no row for its first scans.
        assertThat(rows.stream().map(row -> row.scene() + " " + row.track().time()))
                .doesNotHaveDuplicates()
                .hasSize(ROWS_AFTER_SAVEPOINT);
        assertThat(rows).allSatisfy(row -> {
            assertThat(row.track().id()).isOne();
            assertThat(row.track().state().mean(2)).isCloseTo(4, within(0.1));
        });
    }

    @Test
    void aSilentPartitionDoesNotHoldTheOthersBack() throws Exception {
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.createLocalEnvironment(2);
        environment.getConfig().setAutoWatermarkInterval(20);
        DataStream<Observation> oneOfTwo = environment
                .fromSource(
                        new DataGeneratorSource<>(
                                index -> new Observation("s", (double) index, "", List.of(Detection.of(0, 0))),
                                LONG_FEED,
                                RateLimiterStrategy.perSecond(100),
                                Observation.type()),
                        WatermarkStrategy.noWatermarks(),
                        "scans")
                .setParallelism(1)
                .map(
                        observation -> {
                            SEEN.incrementAndGet();
                            return observation;
                        },
                        Observation.type())
                .setParallelism(1)
                .global()
                .map(observation -> observation, Observation.type())
                .assignTimestampsAndWatermarks(FlinkTracking.watermarks(Duration.ZERO, Duration.ofMillis(100)));
        SEEN.set(0);
        // Were the silent task waited for, the first row would come only with the end of the input.
        assertThat(TRACKING.track(oneOfTwo).map(row -> SEEN.get(), Types.INT).executeAndCollect(1))
                .singleElement()
                .matches(sent -> sent < LONG_FEED);
    }

    @Test
    void aTrackerThatCannotBeMadeStopsTheJobWithoutARetry() {
        SEEN.set(0);
        FlinkTracking unfit = FlinkTracking.of(
                scene -> {
                    SEEN.incrementAndGet();
                    throw new IllegalArgumentException("the settings do not fit");
                },
                (name, time) -> SENSOR);
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.createLocalEnvironment(
                1, new Configuration().set(RestartStrategyOptions.RESTART_STRATEGY, "fixed-delay"));
        assertThatThrownBy(() -> straightLines(environment, unfit).executeAndCollect(1))
                .hasStackTraceContaining("the settings do not fit");
        assertThat(SEEN).hasValue(1);
    }
}
