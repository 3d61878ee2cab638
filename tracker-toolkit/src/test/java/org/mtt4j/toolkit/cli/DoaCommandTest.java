package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.metrics.Gospa;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.testing.RecordingBytes;
import org.mtt4j.testing.Shared;

class DoaCommandTest {
    private static final SensorArray MICROPHONES = SensorArray.circle(5, 0.04);

    @TempDir
    Path folder;

    private Path arrayFile(SensorArray array) throws IOException {
        return Files.writeString(folder.resolve("array.csv"), RecordingBytes.table(array));
    }

    private static byte[] walker() {
        Random random = new Random(1);
        ArraySimulator room = ArraySimulator.wideband(MICROPHONES, 16_000, 0, 343)
                .withNoise(1e-4)
                .with(Source.moving(time -> new Direction(Math.toRadians(170 + 4 * time), 0, 0.01)));
        return RecordingBytes.wav(Snapshots.join(IntStream.range(0, 10)
                .mapToObj(k -> room.block(0.5 * k, 8000, random))
                .toList()));
    }

    @Test
    void aMovingSourceBecomesDirectionsAndOneTrack() throws IOException {
        Path wav = Files.write(folder.resolve("a.wav"), walker());
        Cli run = Cli.run("doa", wav, "--array", arrayFile(MICROPHONES));
        assertThat(run.err()).contains("method: adaptive-beams");
        assertThat(Cli.rows(run.out()))
                .hasSize(10)
                .allSatisfy(row -> assertThat(
                                Math.IEEEremainder(Cli.number(row, "bearing") - 169 - 4 * Cli.number(row, "time"), 360))
                        .isCloseTo(0, within(0.5)));
        assertThat(Cli.rows(Cli.ok("track", wav, "--array", arrayFile(MICROPHONES))))
                .hasSize(10)
                .allSatisfy(row -> assertThat(row).containsEntry("track", "1"));
    }

    @Test
    void complexSamplesNeedTheirCarrier() throws IOException {
        SensorArray line = SensorArray.line(6, 0.15);
        Path npy = Files.write(
                folder.resolve("a.npy"),
                RecordingBytes.npy(ArraySimulator.narrowband(line, 0.3, 1)
                        .withNoise(0.01)
                        .with(Source.still(Direction.ofBearing(0.5)))
                        .block(0, 300, new Random(1))));
        assertThat(Cli.refused("doa", npy, "--array", arrayFile(line))).contains("--carrier");
        assertThat(Cli.rows(Cli.ok(
                        "doa", npy, "--array", arrayFile(line), "--carrier 999308193 --rate 1000 --block whole")))
                .singleElement()
                .satisfies(row -> assertThat(Cli.number(row, "bearing")).isCloseTo(28.648, within(0.1)));
        Files.write(
                npy,
                ByteBuffer.wrap(Files.readAllBytes(npy))
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putFloat(128 + 8 * 7, Float.NaN)
                        .array());
        assertThat(Cli.refused("doa", npy, "--array", arrayFile(line), "--carrier 1e9"))
                .contains("sample 2 of channel 2 is NaN");
    }

    @Test
    void whatCannotWorkIsNamed() throws IOException {
        Path wav = Files.write(folder.resolve("a.wav"), walker());
        assertThat(Cli.refused("doa", wav, "--array", arrayFile(SensorArray.line(6, 0.1))))
                .contains("has 5 channels");
        assertThat(Cli.refused("doa", wav, "--array", arrayFile(MICROPHONES), "--method esprit"))
                .contains("evenly spaced");
        assertThat(Cli.refused("doa", wav, "--array", arrayFile(MICROPHONES), "--sources 5"))
                .contains("at most 4 sources");
        assertThat(Cli.refused("doa", wav, "--array", arrayFile(MICROPHONES), "--band 9000:9500"))
                .contains("holds no frequency");
        assertThat(Cli.refused("track", wav)).contains("--array");
        assertThat(Cli.refused(
                        "doa", Files.write(wav, Arrays.copyOf(walker(), 9999)), "--array", arrayFile(MICROPHONES)))
                .contains("cut off");
    }

    @Test
    void realSpeechIsFoundCountedAndTracked() throws IOException {
        Path data = Shared.path("data/respeaker");
        Cli.rows(Files.readString(data.resolve("truth.csv"))).stream()
                .collect(Collectors.groupingBy(row -> row.get("file")))
                .forEach((file, truth) -> {
                    for (String count : List.of("--sources " + truth.size(), "")) {
                        List<Map<String, String>> found = Cli.rows(Cli.ok(
                                "doa", data.resolve(file), "--block whole --array", data.resolve("array.csv"), count));
                        Gospa match = Gospa.between(
                                truth,
                                found,
                                truth.size() == 1 ? 5 : 20,
                                1,
                                (a, b) -> Math.abs(
                                        Math.IEEEremainder(Cli.number(a, "bearing") - Cli.number(b, "bearing"), 360)));
                        assertThat(match.missed() + match.falseTargets())
                                .as("%s %s: %s", file, count, found)
                                .isZero();
                    }
                    if (truth.size() == 1) {
                        assertThat(Cli.rows(Cli.ok("track", data.resolve(file), "--array", data.resolve("array.csv"))))
                                .isNotEmpty()
                                .allSatisfy(row -> {
                                    assertThat(row).containsEntry("track", "1");
                                    assertThat(Cli.number(row, "bearing")).isCloseTo(-90, within(5.0));
                                });
                    }
                });
    }

    @Test
    void aStateOfVersionTwoKeepsItsAnglesThroughLaterRuns() throws Exception {
        Path wav = Files.write(
                folder.resolve("a.wav"),
                RecordingBytes.wav(ArraySimulator.wideband(MICROPHONES, 16_000, 0, 343)
                        .withNoise(1e-4)
                        .with(Source.still(new Direction(Math.toRadians(120), 0.5, 0.01)))
                        .block(0, 16_000, new Random(1))));
        Path state = Files.copy(
                Path.of(getClass().getResource("/state-v2/recording.state").toURI()), folder.resolve("state"));
        for (int run = 0; run < 2; run++) {
            assertThat(Cli.rows(Cli.ok(
                            "track",
                            wav,
                            "--array",
                            arrayFile(MICROPHONES),
                            "--online --resume",
                            state,
                            "--save-state",
                            state)))
                    .hasSize(2)
                    .allSatisfy(row -> {
                        assertThat(row).containsEntry("track", "1");
                        assertThat(Cli.number(row, "bearing")).isCloseTo(120, within(1.0));
                    });
        }
    }
}
