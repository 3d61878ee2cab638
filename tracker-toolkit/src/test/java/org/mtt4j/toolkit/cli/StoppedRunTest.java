package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real process on a stream keeps its work, however it is stopped. */
@Timeout(120)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows has no SIGTERM")
class StoppedRunTest {
    private static final String HEADER = "time,x,y\n";
    private static final int ROWS = 150;

    @TempDir
    Path folder;

    private final List<Process> started = new ArrayList<>();
    private final List<String> rows = scene();

    private static List<String> scene() {
        Random random = new Random(1);
        return IntStream.range(0, ROWS)
                .mapToObj(i -> i / 3 + "," + (4 * (i / 3) + random.nextGaussian()) + ","
                        + (200 * (i % 3) + random.nextGaussian()) + "\n")
                .toList();
    }

    @AfterEach
    void endProcesses() {
        started.forEach(Process::destroyForcibly);
    }

    private String rows(int from, int to) {
        return String.join("", rows.subList(from, to));
    }

    private Process start(String... options) throws IOException {
        return launch(Stream.concat(Stream.of("track", "-", "--online", "--save-state", "state"), Stream.of(options))
                .toArray(String[]::new));
    }

    private Process launch(String... options) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(options));
        started.add(new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(folder.resolve("messages").toFile())
                .start());
        return started.get(started.size() - 1);
    }

    private static void send(Process process, String text) throws IOException {
        process.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    /** A run that has passed on rows, and whose input stays open. */
    private Process running() throws IOException, InterruptedException {
        Process process = start("--out", "tracks.csv");
        send(process, HEADER + rows(0, 30));
        awaitRows(process);
        return process;
    }

    private void awaitRows(Process process) throws IOException, InterruptedException {
        Path part = folder.resolve("tracks.csv.part");
        while (process.isAlive()
                && !(Files.exists(part) && Files.readAllLines(part).size() > 3)) {
            process.waitFor(20, TimeUnit.MILLISECONDS);
        }
    }

    private void assertResumesExactly(int from) throws IOException {
        Path rest = Files.writeString(folder.resolve("rest.csv"), HEADER + rows(from, ROWS));
        Path whole = Files.writeString(folder.resolve("whole.csv"), HEADER + rows(0, ROWS));
        String after = Cli.ok("track --online", rest, "--resume", folder.resolve("state"));
        assertThat(Files.readString(folder.resolve("tracks.csv")) + after.substring(after.indexOf('\n') + 1))
                .isEqualTo(Cli.ok("track --online", whole));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 20, 300})
    void afterASignalAResumeGivesTheRowsOfAnUnbrokenRun(long seed) throws IOException, InterruptedException {
        int cut = new Random(seed).nextInt(30, ROWS);
        Process process = running();
        send(process, rows(30, cut));
        // Unlike the process's own destroy, this leaves its input open.
        process.toHandle().destroy();
        assertThat(process.waitFor()).isZero();
        assertThat(folder.resolve("messages")).content().contains("after row " + cut);
        assertResumesExactly(cut);
    }

    @Test
    void aRecordingOnAStreamKeepsItsRowsAndItsState() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("array.csv"), "channel,x,y,z\n1,0,0,0\n2,0.1,0,0\n");
        Process process = start("--array", "array.csv", "--out", "tracks.csv");
        // A WAV of two channels at 8 kHz whose header leaves its length open, with the same noise in both.
        ByteBuffer sound = ByteBuffer.allocate(44 + 4 * 80_000).order(ByteOrder.LITTLE_ENDIAN);
        sound.put(HexFormat.of()
                .parseHex("52494646ffffffff57415645666d74201000000001000200401f0000007d00000400100064617461ffffffff"));
        Random random = new Random(1);
        while (sound.hasRemaining()) {
            int sample = random.nextInt(-9000, 9000);
            sound.putShort((short) sample).putShort((short) (sample + random.nextInt(99)));
        }
        process.getOutputStream().write(sound.array());
        process.getOutputStream().flush();
        awaitRows(process);
        process.toHandle().destroy();
        assertThat(process.waitFor()).isZero();
        assertThat(folder.resolve("messages")).content().contains("a signal has ended the input after 10 s");
        assertThat(Cli.rows(Files.readString(folder.resolve("tracks.csv")))).hasSizeGreaterThan(10);
        assertThat(folder.resolve("state")).isNotEmptyFile();
    }

    @Test
    void aSignalEndsSeveralFilesAtATimeThatItNames() throws IOException, InterruptedException {
        Random random = new Random(1);
        for (String name : List.of("a.csv", "b.csv")) {
            Files.writeString(
                    folder.resolve(name),
                    IntStream.range(0, 100_000)
                            .mapToObj(t -> t + "," + (t + random.nextGaussian()) + "," + random.nextGaussian() + "\n")
                            .collect(Collectors.joining("", HEADER, "")));
        }
        Process process = launch("track", "a.csv", "b.csv", "--online", "--out", "tracks.csv");
        awaitRows(process);
        process.toHandle().destroy();
        assertThat(process.waitFor()).isZero();
        List<Map<String, String>> written = Cli.rows(Files.readString(folder.resolve("tracks.csv")));
        assertThat(folder.resolve("messages"))
                .content()
                .contains("after the time " + written.get(written.size() - 1).get("time") + " of all files");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void halfARowBeforeASignalIsNotRead(boolean writerDies) throws IOException, InterruptedException {
        Process process = running();
        send(process, "10,40,2");
        process.toHandle().destroy();
        if (writerDies) {
            process.getOutputStream().close();
        }
        assertThat(process.waitFor()).isEqualTo(2);
        assertResumesExactly(30);
    }

    @Test
    void aBadRowCostsNoState() throws IOException, InterruptedException {
        Process process = running();
        send(process, "10,oops,0\n");
        assertThat(process.waitFor()).isEqualTo(2);
        assertResumesExactly(30);
    }

    @Test
    void rowsSurviveAKillAndTheNextRun() throws IOException, InterruptedException {
        running().destroyForcibly().waitFor();
        String kept = Files.readString(folder.resolve("tracks.csv.part"));
        Cli.ok(
                "track --online",
                Files.writeString(folder.resolve("in.csv"), HEADER),
                "--out",
                folder.resolve("tracks.csv"));
        assertThat(folder.resolve("tracks.csv.part.1"))
                .content()
                .isEqualTo(kept)
                .startsWith("time,track");
    }

    @Test
    void aClosedPipeCostsNoStateAndIsNoSuccess() throws IOException, InterruptedException {
        Process process = start();
        process.getInputStream().close();
        send(process, HEADER + rows(0, 30));
        assertThat(process.waitFor()).isOne();
        assertThat(folder.resolve("state")).isNotEmptyFile();
    }
}
