package org.mtt4j.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mtt4j.toolkit.internal.table.MessageFeed;
import org.mtt4j.toolkit.io.SettingsFiles;
import org.mtt4j.toolkit.settings.Settings;

/** Inputs and mistakes on which a job must lose no row, or stop at once. */
class FileJobFaultsTest {
    @TempDir
    Path folder;

    private String run(Path input, Object... more) throws Exception {
        return FileJob.run(StreamExecutionEnvironment.createLocalEnvironment(2), words(input, more))
                .orElseThrow();
    }

    private List<String> words(Path input, Object... more) {
        return Stream.concat(Stream.of(input, "--out", folder.resolve("out")), Arrays.stream(more))
                .map(String::valueOf)
                .toList();
    }

    private List<String> tracks() throws IOException {
        List<String> rows = new ArrayList<>();
        for (Path part : Tables.parts(folder.resolve("out/tracks"))) {
            Files.readAllLines(part).stream().skip(1).forEach(rows::add);
        }
        return rows;
    }

    @Test
    void theSourceHandsOnRowsBeforeItHasReadTheFile() throws IOException {
        Path input = Tables.scenes(folder.resolve("in.csv"), 1, 20_000);
        org.apache.flink.core.fs.Path path = new org.apache.flink.core.fs.Path(input.toUri());
        FSDataInputStream stream = path.getFileSystem().open(path);
        try (var reader = new RowFormat(
                        new Plan(Plan.pack(Settings.none(), List.of()), new Tiling(0, 0), 1, 0, false, false), "in")
                .createReader(new Configuration(), stream)) {
            assertThat(reader.read().row().index()).isOne();
            assertThat(stream.getPos()).isLessThan(Files.size(input) / 4);
        }
    }

    @Test
    void scenesInTurnAndARowFromTheFutureCostNoOtherRow() throws Exception {
        Path input = Tables.scenes(folder.resolve("in.csv"), 20, 30);
        List<String> lines = new ArrayList<>(Files.readAllLines(input));
        lines.add(51, "s0,100000,0,0");
        lines.add("s3,2,0,0");
        lines.add("s3,oops,0,0");
        Path config = Files.writeString(folder.resolve("settings.toml"), "reorder = 0\nkeep-columns = true\n");
        List<Long> expected = Tables.digest(List.of(Tables.online(
                Files.write(folder.resolve("good.csv"), lines.subList(0, lines.size() - 1)),
                SettingsFiles.read(config),
                "online.csv")));
        assertThat(run(Files.write(input, lines), "--config", config)).contains("rows rejected: 2");
        assertThat(Tables.digest(Tables.parts(folder.resolve("out/tracks")))).isEqualTo(expected);
        assertThat(expected.get(0)).isGreaterThan(2500);
        // Flink deletes a finished job's last checkpoint in the background, and a run at that moment would go on from
        // it.
        for (int wait = 0;
                wait < 200 && hasCheckpoint(folder.resolve("out/checkpoints").toFile());
                wait++) {
            Thread.sleep(50);
        }
        assertThatThrownBy(() -> run(input)).hasMessageContaining("earlier run");
    }

    private static boolean hasCheckpoint(File file) {
        return file.getName().equals("_metadata")
                || Stream.ofNullable(file.listFiles())
                        .flatMap(Arrays::stream)
                        .anyMatch(FileJobFaultsTest::hasCheckpoint);
    }

    @Test
    void onlyTheLengthOfAGapDecidesWhetherIdsStartAgain() throws Exception {
        StringBuilder table = new StringBuilder("scene,time,x,y\n");
        for (int gap : new int[] {100, 101}) {
            for (int scan = 0; scan < 40; scan++) {
                table.append(gap + "," + (scan < 20 ? scan : scan + gap - 1) + "," + (scan < 20 ? scan : 1e6 + scan)
                        + ",0\n");
            }
        }
        run(Files.writeString(folder.resolve("in.csv"), table), "--idle", 100);
        assertThat(tracks())
                .anyMatch(row -> row.startsWith("100,138,2,"))
                .anyMatch(row -> row.startsWith("101,139,1,"));
    }

    @Test
    void tilesOfScenesInTurnKeepEveryRow() throws Exception {
        run(Tables.scenes(folder.resolve("in.csv"), 4, 60), "--tile", 1000);
        assertThat(tracks()).filteredOn(row -> row.matches("s\\d,59,.*")).hasSize(20);
    }

    @Test
    void whatCannotWorkIsRefusedBeforeAClusterStarts() throws IOException {
        Path polar = Files.writeString(folder.resolve("polar.csv"), "time,range,bearing\n0,100,10\n");
        assertThatThrownBy(() -> run(polar, "--tile", 100)).hasMessage(Tiling.NEEDS);
        assertThatThrownBy(() -> run(folder.resolve("none.csv"))).hasMessageContaining("no such file");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aJobHasAFolderForCheckpointsAndALimitOnRestarts() throws IOException {
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.createLocalEnvironment(1);
        FileJob.define(environment, words(Tables.scenes(folder.resolve("in.csv"), 1, 2)));
        assertThat(environment.getConfiguration().toMap())
                .containsEntry("pipeline.max-parallelism", "720")
                .containsEntry(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS.key(), "10")
                .hasEntrySatisfying(
                        CheckpointingOptions.CHECKPOINTS_DIRECTORY.key(),
                        place -> assertThat(place).contains("out/checkpoints/"));
    }

    @Test
    void messagesAreReadOneByOneWhateverCameBefore() {
        MessageFeed feed = new MessageFeed(Settings.none());
        assertThat(feed.read("{\"time\":1,\"x\":2,\"y\":3}", 1).values()).containsExactly(2, 3);
        for (String bad : List.of(
                "",
                "{}",
                "{oops}",
                "{\"time\":1,\"x\":2,\"y\":3}{\"time\":1,\"x\":9,\"y\":9}",
                "{\"time\":1,\"x\":\"a\",\"y\":3}")) {
            assertThatThrownBy(() -> feed.read(bad, 2)).hasMessageStartingWith("message 2");
        }
        assertThat(feed.read("{\"time\":2,\"x\":4,\n\"y\":5}", 3).index()).isEqualTo(3);
        assertThat(feed.read("{\"y\":7,\"x\":6,\"time\":3}", 4).values()).containsExactly(6, 7);
        assertThat(feed.read("{\"scene\":\"a\",\"time\":3,\"x\":6,\"y\":7}", 5).scene())
                .isEqualTo("a");
    }

    @Test
    void rowsThatAreSkippedAreRejectedWithTheirCause() throws Exception {
        StringBuilder table = new StringBuilder("time,lat,lon\n");
        for (int time = 0; time < 20; time++) {
            table.append((time + "," + (time == 5 ? 91 : time == 6 ? Double.NaN : 50 + 1e-4 * time) + ",8\n")
                    .repeat(time == 9 ? 1500 : 1));
        }
        assertThat(run(Files.writeString(folder.resolve("in.csv"), table))).contains("rows rejected: 1501");
        assertThat(tracks()).anyMatch(row -> row.startsWith("19,") && row.endsWith(",1519"));
    }

    @Test
    void aJobThatIsStartedAgainWritesEachRowOnce() throws Exception {
        Path input = Tables.scenes(folder.resolve("in.csv"), 20, 1500);
        Path config = Tables.jpdaSettings(folder);
        StreamExecutionEnvironment first = StreamExecutionEnvironment.createLocalEnvironment(2);
        first.enableCheckpointing(50);
        FileJob.define(first, words(input, "--config", config));
        // A source without an end keeps the job from finishing before it is cancelled.
        first.fromSequence(0, Long.MAX_VALUE)
                .setParallelism(1)
                .sinkTo(new DiscardingSink<>())
                .setParallelism(1);
        JobClient job = first.executeAsync();
        Cluster.await(() -> Files.exists(folder.resolve("out/tracks"))
                && !Tables.parts(folder.resolve("out/tracks")).isEmpty());
        job.cancel();
        assertThatThrownBy(() -> job.getJobExecutionResult().join()).hasStackTraceContaining("cancel");

        Configuration withoutThatSource =
                new Configuration().set(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE, true);
        FileJob.run(
                StreamExecutionEnvironment.createLocalEnvironment(2, withoutThatSource),
                words(input, "--config", config));
        assertThat(Tables.digest(Tables.parts(folder.resolve("out/tracks"))))
                .isEqualTo(Tables.digest(List.of(Tables.online(input, SettingsFiles.read(config), "online.csv"))));
        assertThatThrownBy(() -> run(input, "--config", config)).hasMessageContaining("earlier run");
    }
}
