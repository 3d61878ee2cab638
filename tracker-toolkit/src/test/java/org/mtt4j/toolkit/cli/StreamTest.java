package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.testing.Shared;

class StreamTest {
    private static final Path RADAR = Shared.root().resolve("tracker-examples/samples/radar.csv");

    @TempDir
    Path folder;

    private Path part(String name, List<String> lines, int from, int to) throws IOException {
        return Files.write(
                folder.resolve(name),
                Stream.concat(Stream.of(lines.get(0)), lines.subList(from, to).stream())
                        .toList());
    }

    private static String body(String table) {
        return table.substring(table.indexOf('\n') + 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "gnn", "jpda", "mht", "pmbm", "pdl-dp", "stack", "m-algorithm", "gm-phd"})
    void aCutAndResumedStreamGivesTheSameRows(String name) throws IOException {
        // The named methods all learn alike, and slowly, so one of them stands for the rest.
        String method = name
                + (List.of("auto", "gnn").contains(name)
                        ? ""
                        : " --noise 10,0.3 --process-noise 0.5 --detection-probability 0.9 --clutter-density 1e-5 --report-interval 0");
        List<String> lines = Files.readAllLines(RADAR).subList(0, 300);
        Path state = folder.resolve("state");
        // The first cut falls between two scans, and the second inside one.
        int[] cuts = IntStream.of(40, 200)
                .map(from -> IntStream.range(from, 300)
                        .filter(i -> lines.get(i).startsWith(lines.get(i - 1).split(",")[0] + ",") == (from == 200))
                        .findFirst()
                        .orElseThrow())
                .toArray();
        assertThat(Cli.ok("track", part("a", lines, 1, cuts[0]), "--online --method " + method + " --save-state", state)
                        + body(Cli.ok(
                                "track",
                                part("b", lines, cuts[0], cuts[1]),
                                "--online --resume",
                                state,
                                "--save-state",
                                state))
                        + body(Cli.ok("track", part("c", lines, cuts[1], 300), "--online --resume", state)))
                .isEqualTo(Cli.ok("track", part("all", lines, 1, 300), "--online --method " + method))
                .matches(table -> table.lines().count() > 50);
        assertThat(Cli.refused("track", RADAR, "--online --noise 3 --resume", state))
                .contains(method.contains("--noise") ? "with another noise" : "without the setting noise");
    }

    /** Each was saved after times 0 to 7 of one target that starts at 10 m east and goes 10 m/s. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "gnn", "jpda", "mht", "pdl-dp", "stack", "gm-phd", "particle-phd"})
    void aStateOfVersionOneStillOpens(String method) throws Exception {
        assertThat(resumed("/state-v1/" + method + ".state"))
                .singleElement()
                .satisfies(StreamTest::isTheNinthOfTrackOne);
    }

    /** The same, but from version 2 on a state leaves the last scan open. */
    @ParameterizedTest
    @ValueSource(strings = {"v2/auto", "v2/jpda", "v2/pmbm", "v3/auto", "v3/jpda"})
    void aStateOfALaterVersionStillOpens(String method) throws Exception {
        assertThat(resumed("/state-" + method + ".state"))
                .hasSize(2)
                .last()
                .satisfies(StreamTest::isTheNinthOfTrackOne);
    }

    private List<Map<String, String>> resumed(String state) throws Exception {
        Path next = Files.writeString(folder.resolve("next.csv"), "time,x,y\n8,90,0\n");
        return Cli.rows(Cli.ok(
                "track",
                next,
                "--online --resume",
                Path.of(getClass().getResource(state).toURI())));
    }

    private static void isTheNinthOfTrackOne(Map<String, String> row) {
        assertThat(row).containsEntry("track", "1").containsEntry("detection", "9");
        assertThat(Cli.number(row, "vx")).isCloseTo(10, within(1.0));
    }

    @Test
    void aLiveStreamGetsEachScanAtOnceAndItsLateRowsCounted() throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "track",
                        "-",
                        "--online")
                .start();
        BufferedReader out = process.inputReader();
        try (Writer in = process.outputWriter()) {
            in.write("time,x,y\n");
            for (int time = 0; time < 10; time++) {
                in.write(time + "," + 10 * time + ",0\n");
            }
            in.flush();
            assertThat(CompletableFuture.supplyAsync(() -> out.lines()
                                    .filter(line -> line.startsWith("8,"))
                                    .findFirst())
                            .completeOnTimeout(Optional.empty(), 30, TimeUnit.SECONDS)
                            .get())
                    .isPresent();
            in.write("3,0,0\n");
            in.close();
            assertThat(process.waitFor()).isZero();
            assertThat(process.errorReader().lines()).anyMatch(line -> line.contains("1 late rows"));
        } finally {
            process.destroy();
        }
    }

    @Test
    void rowsOutOfOrderGiveTheSameTracks() throws IOException {
        List<String> lines = Files.readAllLines(RADAR).subList(0, 200);
        List<String> reversed = new ArrayList<>(lines);
        reversed.subList(1, 200).sort(Comparator.comparingDouble(line -> -Double.parseDouble(line.split(",")[0])));
        for (String mode : List.of("", "--online")) {
            assertThat(Cli.ok("track", part("b", reversed, 1, 200), mode).replaceAll(",\\d*\n", "\n"))
                    .isEqualTo(Cli.ok("track", part("a", lines, 1, 200), mode).replaceAll(",\\d*\n", "\n"));
        }
    }

    @Test
    void tunedSettingsGiveTheSameTracks() throws IOException {
        Path radar = start();
        Path settings = folder.resolve("tuned.toml");
        Cli.ok("tune", radar, "--out", settings);
        assertThat(Cli.ok("track", radar, "--threads 1 --config", settings)).isEqualTo(Cli.ok("track", radar));
    }

    private Path start() throws IOException {
        return part("start.csv", Files.readAllLines(RADAR), 1, 300);
    }

    @Test
    void settingsThatContradictTheDataAreNamed() throws IOException {
        Path radar = start();
        assertThat(Cli.run("track", radar, "--noise 0.01").err())
                .contains("noise is given as 0.01, but the data suggest");
        assertThat(Cli.run("track", radar, "--process-noise 500").err())
                .contains("process-noise is given as 500, but the data suggest");
        assertThat(Cli.run("track", radar, "--noise 10,0.3").err()).doesNotContain("warning");
    }

    @Test
    void damagedFilesGiveAResultOrAClearError() throws IOException {
        Random random = new Random(1);
        Path small = part("small.csv", Files.readAllLines(RADAR), 1, 40);
        Path state = folder.resolve("state");
        Path settings = folder.resolve("s.toml");
        Cli.ok("track", small, "--online --save-state", state);
        Cli.ok("tune", small, "--out", settings);
        Path damaged = folder.resolve("damaged");
        Path boxes = Files.writeString(
                folder.resolve("det.txt"),
                "1,-1,10,20,30,60,0.9,-1,-1,-1\n2,-1,12,20,30,61,0.8,-1,-1,-1\n4,-1,16,21,31,60,0.9,-1,-1,-1\n");
        for (int trial = 0; trial < 120; trial++) {
            byte[] bytes =
                    Files.readAllBytes(List.of(small, boxes, settings, state).get(trial % 4));
            for (int hits = random.nextInt(1, 4); hits > 0; hits--) {
                bytes[random.nextInt(bytes.length)] =
                        (byte) (random.nextBoolean() ? random.nextInt() : "\",.e-9\n ".charAt(random.nextInt(8)));
            }
            Files.write(damaged, Arrays.copyOf(bytes, trial % 5 == 0 ? random.nextInt(bytes.length) : bytes.length));
            Cli run = trial % 4 < 2
                    ? Cli.run("track", damaged, trial % 8 < 4 ? "" : "--online")
                    : Cli.run("track", small, trial % 4 == 2 ? "--config" : "--online --resume", damaged);
            assertThat(run.status()).as(run.err()).isIn(0, 2);
            assertThat(run.out()).doesNotContain("NaN");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--online", "--online --lag 3"})
    void eventsTellEachTracksLifeInTheInputsTimes(String mode) throws IOException {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("time,x,y\n");
        for (int time = 10; time < 60; time++) {
            for (int target = time >= 30 && time < 36 ? 1 : 0; target < 3; target++) {
                table.append("2024-05-01T12:00:" + time + "Z," + (2 * time + 0.1 * random.nextGaussian()) + ","
                        + (100 * target + 0.1 * random.nextGaussian()) + "\n");
            }
        }
        Path events = folder.resolve("events.csv");
        Cli.ok("track", Files.writeString(folder.resolve("in.csv"), table), mode + " --events", events);
        List<Map<String, String>> rows = Cli.rows(Files.readString(events));
        assertThat(rows).filteredOn(row -> row.get("event").equals("confirmed")).hasSize(3);
        assertThat(rows).filteredOn(row -> row.get("event").equals("hidden")).hasSize(1);
        assertThat(rows)
                .filteredOn(row -> row.get("event").equals("recovered"))
                .singleElement()
                .satisfies(row -> assertThat(row.get("time"))
                        .isEqualTo("2024-05-01T12:00:" + (mode.contains("lag") ? "33Z" : "36Z")));
    }

    @Test
    void aLagAsLongAsTheFileGivesTheOfflineTable() throws IOException {
        Path radar = start();
        assertThat(Cli.ok("track", radar, "--online --lag 1e6")).isEqualTo(Cli.ok("track", radar));
    }
}
